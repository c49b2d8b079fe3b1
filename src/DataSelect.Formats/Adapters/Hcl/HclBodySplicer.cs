namespace DataSelect.Formats;

/// <summary>Splices changes into the body of the file and the bodies of its blocks.</summary>
internal sealed class HclBodySplicer(EditContext context, HclWriter writer)
{
    private readonly SourceText _source = context.Source;
    private readonly SectionSpacing _spacing = new(context, HclFormat.CommentStyle);
    private readonly HclValueSplicer _values = new(context, writer.Values);

    public void Edit(Change change)
    {
        Node body = change.Old;
        string type = TypeOf(body);
        HclBodyPlan plan = new(change, type, writer);
        if (plan.AddsStatements && ClosesOnSharedLine(body))
        {
            // A block on one line holds one attribute at most, so it is written afresh on several.
            string margin = _source.IndentAt(body.Span.EntryStart);
            context.Replace(body.Span.Start, body.Span.End, writer.Body((MapNode)change.New, margin, type));
            return;
        }

        EditEntries(plan, body);
        foreach (Node block in plan.GoneBlocks)
        {
            _spacing.Remove(block.Span.EntryStart, block.Span.End);
        }

        InsertBlocks(plan, body);
    }

    private static bool IsRoot(Node body) => body.Hcl == HclForm.Root;

    private static int ClosingBrace(Node body) => body.Span.End - 1;

    private bool ClosesOnSharedLine(Node body) => !IsRoot(body) && !_source.StartsLine(ClosingBrace(body));

    private string TypeOf(Node body)
    {
        if (IsRoot(body))
        {
            return "";
        }

        int start = body.Span.EntryStart;
        return _source.Slice(start, new HclScanner(_source).NameEnd(start));
    }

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
    private void EditEntries(HclBodyPlan plan, Node body)
    {
        EntryPlan entries = new(
            plan.Entries,
            plan.GoneAttributes,
            plan.IsReordered ? Reordering.All : Reordering.None,
            context.HiddenEntries(body).Where(entry => !entry.Value.IsHclBlocks));
        if (entries.Count == 0)
        {
            InsertFirstAttributes(entries.InsertedFirst, body);
            return;
        }

        LineLayout layout = new(context, HclFormat.CommentStyle)
        {
            InlineGap = " ",
            Render = (entry, place) => SpellAttribute(entry, body, place),
            EditInside = EditStatement,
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

    private void EditStatement(EntryChange entry)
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
            Edit(entry.Inner);
        }
    }

    private void InsertBlocks(HclBodyPlan plan, Node body)
    {
        string indent = IndentInside(body);
        int bottom = BottomOf(body);
        bool isSpaced = IsRoot(body) || plan.Entries.Count > 0;
        foreach ((string type, HclBlock block, Node? after) in plan.NewBlocks)
        {
            // When blocks move, the one to follow may no longer stand where it is written.
            int offset = bottom;
            if (after is not null && !plan.IsReordered)
            {
                offset = _source.NextLine(after.Span.End);
            }

            _spacing.Insert(offset, indent + writer.Block(type, block, indent) + writer.NewLine, isSpaced);
        }
    }
}
