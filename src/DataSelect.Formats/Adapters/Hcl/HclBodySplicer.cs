namespace DataSelect.Formats;

/// <summary>Splices changes into the body of the file and the bodies of its blocks.</summary>
internal sealed class HclBodySplicer(EditContext context, HclWriter writer)
{
    private readonly SourceText _source = context.Source;
    private readonly SectionSpacing _spacing = new(context, HclFormat.CommentStyle);
    private readonly HclValueSplicer _values = new(context, writer.Values);

    public void Edit(Change change, HclBodyKind kind)
    {
        Node body = change.Old;
        HclBodyPlan plan = new(change, kind, writer);
        if (plan.AddsStatements && ClosesOnSharedLine(body))
        {
            // A block on one line holds one attribute at most, so it is written afresh on several.
            string margin = _source.IndentAt(body.Span.EntryStart);
            context.Replace(body.Span.Start, body.Span.End, writer.Body((MapNode)change.New, margin, kind));
            return;
        }

        EntryPlan entries = new(
            plan.Entries,
            plan.GoneAttributes,
            plan.IsReordered ? Reordering.All : Reordering.None,
            context.HiddenEntries(body).Where(entry => !entry.Value.IsHclBlocks));
        EditEntries(plan, entries, body);
        foreach (Node block in plan.GoneBlocks)
        {
            _spacing.Remove(block.Span.EntryStart, block.Span.End);
        }

        InsertBlocks(plan, entries, body);
    }

    private static bool IsRoot(Node body) => body.Hcl == HclForm.Root;

    private static int ClosingBrace(Node body) => body.Span.End - 1;

    /// <summary>For each statement that moves, the written one whose place it takes.</summary>
    private static Dictionary<Node, Node> PlacesOfMoved(EntryPlan entries)
    {
        IEnumerable<int> slots = Enumerable.Range(0, entries.Count).Where(slot => entries.MovedInto(slot) is not null);
        return slots.ToDictionary(slot => entries.MovedInto(slot)!, entries.Written);
    }

    private bool ClosesOnSharedLine(Node body) => !IsRoot(body) && !_source.StartsLine(ClosingBrace(body));

    private string IndentInside(Node body)
    {
        if (body.Children is [Node first, ..])
        {
            return _source.IndentAt(first.Span.EntryStart);
        }

        if (IsRoot(body))
        {
            return "";
        }

        return _source.IndentAt(body.Span.EntryStart) + writer.Step;
    }

    /// <summary>Where a line goes that is to be the last of a body.</summary>
    private int BottomOf(Node body)
    {
        if (IsRoot(body))
        {
            return _source.Length;
        }

        return _source.LineStart(ClosingBrace(body));
    }

    /// <summary>Edits the attributes, and the blocks that stay.</summary>
    private void EditEntries(HclBodyPlan plan, EntryPlan entries, Node body)
    {
        if (entries.Count == 0)
        {
            InsertFirstAttributes(entries.InsertedFirst, body);
            return;
        }

        LineLayout layout = new(context, HclFormat.CommentStyle)
        {
            InlineGap = " ",
            Render = (entry, place) => SpellAttribute(entry, body, place),
            EditInside = entry => EditStatement(entry, plan),
        };
        layout.Apply(entries);
    }

    private void InsertFirstAttributes(IReadOnlyList<EntryChange> attributes, Node body)
    {
        Placement place = new(IndentInside(body), writer.NewLine, Neighbour: null, BottomOf(body));
        IEnumerable<string> lines =
            attributes.Select(entry => place.Indent + SpellAttribute(entry, body, place) + place.NewLine);
        context.Insert(place.Offset, string.Concat(lines));
    }

    private string SpellAttribute(EntryChange entry, Node body, Placement place)
    {
        string name = writer.Name(entry.Key!, entry.New!);
        return _values.Assignment(name, entry.New!, body, place);
    }

    private void EditStatement(EntryChange entry, HclBodyPlan plan)
    {
        Node old = entry.Old!;
        if (!old.IsHclBlocks)
        {
            _values.EditEntry(entry, spellKey: writer.Name);
            return;
        }

        // The key of a block's entry is its whole header.
        if (entry.OldKey is not null)
        {
            int headerEnd = _source.SkipSpacesBack(old.Span.Start);
            context.Replace(old.Span.EntryStart, headerEnd, entry.Key!);
        }

        if (entry.Inner is not null)
        {
            Edit(entry.Inner, plan.Kinds[old]);
        }
    }

    private void InsertBlocks(HclBodyPlan plan, EntryPlan entries, Node body)
    {
        string indent = IndentInside(body);
        int bottom = BottomOf(body);
        bool isSpaced = IsRoot(body) || plan.Entries.Count > 0;
        Dictionary<Node, Node> places = PlacesOfMoved(entries);
        foreach (HclBodyPlan.NewBlock added in plan.NewBlocks)
        {
            string text = indent + writer.Block(added.Type, added.Block, indent) + writer.NewLine;

            // When blocks move, the one to follow may no longer stand where it is written.
            int offset = bottom;
            if (added.After is not null && !plan.IsReordered)
            {
                offset = _source.NextLine(added.After.Span.End);
            }

            Node? next = added.Before is null ? null : places.GetValueOrDefault(added.Before, added.Before);
            if (next is not null && next.Span.EntryStart < offset)
            {
                InsertAbove(next, text);
            }
            else
            {
                _spacing.Insert(offset, text, isSpaced);
            }
        }
    }

    private void InsertAbove(Node block, string text)
    {
        // The comments above a block are its own, unless they open the file.
        int start = block.Span.EntryStart;
        int offset = HclFormat.CommentStyle.HeadStart(_source, start, floor: 0);
        if (offset == 0)
        {
            offset = _source.LineStart(start);
        }

        int lineBelow = _source.NextLine(block.Span.End);
        bool isTight = !_source.IsBlankLine(lineBelow) && _source[_source.SkipSpaces(lineBelow)] != '}';
        context.Insert(offset, isTight ? text : text + writer.NewLine);
    }
}
