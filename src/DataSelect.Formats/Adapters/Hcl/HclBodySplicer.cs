namespace DataSelect.Formats;

/// <summary>Splices changes into the body of the file and the bodies of its blocks.</summary>
internal sealed class HclBodySplicer(EditContext context, HclWriter writer)
{
    private readonly SourceText _source = context.Source;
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
        if (plan.GoneBlocks.Count > 0 || plan.NewBlocks.Count > 0)
        {
            new HclBlockLayout(context, writer, body, entries).Apply(plan, IndentInside(body), BottomOf(body));
        }
    }

    private static bool IsRoot(Node body) => body.Hcl == HclForm.Root;

    private static int ClosingBrace(Node body) => body.Span.End - 1;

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
        Alignment alignment = _values.Align(entries, body, IndentInside(body), writer.Name);
        if (entries.Count == 0)
        {
            InsertFirstAttributes(entries.InsertedFirst, body, alignment);
            return;
        }

        LineLayout layout = new(context, HclFormat.CommentStyle)
        {
            InlineGap = " ",
            IsSetApart = node => node.IsHclBlocks,
            Render = (entry, place) => SpellAttribute(entry, body, place, alignment),
            EditInside = entry => EditStatement(entry, plan),
            FitMoved = alignment.Repad,
        };
        layout.Apply(entries);
        alignment.RepadTheRest();
    }

    private void InsertFirstAttributes(IReadOnlyList<EntryChange> attributes, Node body, Alignment alignment)
    {
        Placement place = new(IndentInside(body), writer.NewLine, Neighbour: null, BottomOf(body));
        IEnumerable<string> lines =
            attributes.Select(entry => place.Indent + SpellAttribute(entry, body, place, alignment) + place.NewLine);
        context.Insert(place.Offset, string.Concat(lines));
    }

    private string SpellAttribute(EntryChange entry, Node body, Placement place, Alignment alignment) =>
        writer.Name(entry.Key!, entry.New!) + _values.AfterKey(entry, body, place, alignment);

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
}
