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
                $"{count} values match, but {target.Path} takes only one; a list's [] takes several",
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

    // A key that repeats shows only its last value, though all of them count.
    private static Node WithAllRepeats(Node value) => value.Repetition is { AddsUp: true } all ? all.All : value;

    private static bool IsRename(Seat old, Seat renamed)
    {
        bool isOfOneSort = renamed.IsAttribute == old.IsAttribute && renamed.IsChildElement == old.IsChildElement;
        return renamed.Index is null && isOfOneSort && renamed.SharesHolderWith(old);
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
        if (moves && seat is { } renamed && Seat.Of(source.Path, root) is { } old && IsRename(old, renamed))
        {
            Rename(old, renamed, source.Node);
        }
        else
        {
            edits.At(target).Set(FittedTo(seat, WithAllRepeats(source.Node)));
        }

        if (moves)
        {
            edits.At(source.Path).Remove();
        }

        Finish(target);
    }

    private void Rename(Seat old, Seat renamed, Node value)
    {
        EditTree edit = edits.At(renamed.Path);
        edit.Substitute(value);

        // A target that is written in the map is replaced where it stands.
        if (renamed.Node is { } target && !target.Hints.HasFlag(NodeHints.Inherited))
        {
            return;
        }

        if (old.Index is not null)
        {
            // One repeat of several keeps its place where the format can tell it.
            _ = Seating.TryPlace(edits, renamed, old, isAfter: false);
            return;
        }

        edit.Placement = new Placement(old.Path, IsAfter: false) { OldKey = old.Key };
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
