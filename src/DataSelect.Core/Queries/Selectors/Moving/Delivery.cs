using System.Globalization;
using DataSelect.Editing;
using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>Asks for the edits that bring nodes to one place. All paths are those before the edit.</summary>
internal sealed class Delivery(EditTree edits, Node root, bool moves, SiblingFinder? siblings, string? comment)
{
    public void Bring(List<SelectorMatch> sources, PutPlace target)
    {
        bool appends = target.Node is null && target.Path.Index >= 0;
        if (appends)
        {
            Append(sources, target.Path);
            return;
        }

        if (sources.Count > 1)
        {
            string count = sources.Count.ToString(CultureInfo.InvariantCulture);
            throw new EditException(
                $"{count} values match, from {sources[0].Path} on, and {target.Path} takes only one; [] appends several",
                sources[1].Node.Span.StartOnly);
        }

        BringOne(sources[0], target.Path);
    }

    // The repeats of a name are so many items, and not one list.
    private static IEnumerable<SelectorMatch> ItemsOf(SelectorMatch source)
    {
        if (source.Node is ListNode { IsElement: true } or ListNode { IsRepeatable: true })
        {
            return source.EachChild();
        }

        return source.Node.Repetition is { AddsUp: true } ? ItemAccess.EachRepeat(source) : [source];
    }

    // An element that becomes an attribute, or the text of another, leaves its markup behind.
    private static Node FittedTo(Seat? target, Node value)
    {
        if (target is not { Holder.Node.IsElement: true, Key: not null, IsChildElement: false } || !value.IsElement)
        {
            return value;
        }

        return value.Annotate(span: default, NodeHints.None, value.Tag);
    }

    private void Append(List<SelectorMatch> sources, NodePath end)
    {
        int index = end.Index;
        foreach (SelectorMatch item in sources.SelectMany(ItemsOf))
        {
            BringOne(item, end.Parent!.Append(index));
            index++;
        }
    }

    private void BringOne(SelectorMatch source, NodePath target)
    {
        if (moves && TryReorder(source, target))
        {
            return;
        }

        if (moves && target.IsBelow(source.Path))
        {
            throw new EditException($"{source.Path} cannot be moved into itself", source.Node.Span.StartOnly);
        }

        Seat? seat = Seat.Of(target, root);
        edits.At(target).Set(FittedTo(seat, source.Node));
        Finish(target);
        if (!moves)
        {
            return;
        }

        edits.At(source.Path).Remove();
        if (siblings is null && seat is { Index: null } renamed && Seat.Of(source.Path, root) is { } old)
        {
            KeepPosition(renamed, old);
        }
    }

    private void KeepPosition(Seat renamed, Seat old)
    {
        if (!renamed.SharesHolderWith(old) || renamed.IsAttribute != old.IsAttribute)
        {
            return;
        }

        if (old.Index is null)
        {
            edits.At(renamed.Path).Placement = new Placement(old.Path, IsAfter: false);
            return;
        }

        _ = Seating.TryPlace(edits, renamed, old, isAfter: false);
    }

    // An entry that stays under its key, or in its list, is neither removed nor added.
    private bool TryReorder(SelectorMatch source, NodePath target)
    {
        bool isOnlyRepeat = target.Index >= 0
            && target.Parent!.IsSameAs(source.Path)
            && source.Node is { Kind: not NodeKind.List } and ({ IsElement: true } or { IsRepeatable: true });
        bool isSameList = source.Path.Index >= 0 && target.Index >= 0 && source.Path.Parent!.IsSameAs(target.Parent!);
        if (!isOnlyRepeat && !isSameList && !target.IsSameAs(source.Path))
        {
            return false;
        }

        if (isSameList && siblings is null)
        {
            int last = PutPlace.At(target.Parent!, root).CountItems()!.Value - 1;
            NodePath sibling = target.Parent!.Append(Math.Min(target.Index, last));
            edits.At(source.Path).Placement = new Placement(sibling, IsAfter: target.Index > source.Path.Index);
        }

        Finish(source.Path);
        return true;
    }

    private void Finish(NodePath entry)
    {
        siblings?.Place(edits, entry);
        if (comment is not null)
        {
            edits.At(entry).Comment = comment;
        }
    }
}
