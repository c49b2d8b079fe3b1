namespace DataSelect.Formats;

/// <summary>Splices changes into the body of the file and the bodies of its blocks.</summary>
internal sealed class HclBodySplicer(EditContext context, HclWriter writer)
{
    private readonly SourceText _source = context.Source;
    private readonly HclValueSplicer _values = new(context, writer.Values);

    public void Edit(Change change, HclBodyKind kind)
    {
        Node body = change.Old;
        HclBodyPlan plan = new(change, kind, writer, context);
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
        CommentCarrier comments = new(_source, HclFormat.CommentStyle);
        Dictionary<Node, int> carried = plan.ReplacedBlocks
            .Where(block => _source.StartsLine(block.Body.Span.EntryStart))
            .ToDictionary(block => block.Body, block => TakeComments(block.Name, block.Body, comments));
        EditEntries(plan, entries, body, comments);
        if (plan.GoneBlocks.Count > 0 || plan.NewBlocks.Count > 0)
        {
            HclBlockLayout blocks = new(context, writer, body, entries);
            blocks.Apply(plan, IndentInside(body), BottomOf(body), carried);
        }
    }

    private static bool IsRoot(Node body) => body.Hcl == HclForm.Root;

    private static int ClosingBrace(Node body) => body.Span.End - 1;

    private static int TakeComments(string name, Node body, CommentCarrier comments) =>
        comments.Take(name, body.Span.EntryStart, BracketComments.PlaceOf(body));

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
    private void EditEntries(HclBodyPlan plan, EntryPlan entries, Node body, CommentCarrier comments)
    {
        Alignment alignment = _values.Align(entries, body, IndentInside(body), writer.Name);
        if (entries.Count == 0)
        {
            InsertFirstAttributes(entries.InsertedFirst, body, SpellAttribute);
            return;
        }

        LineLayout layout = new(context, HclFormat.CommentStyle)
        {
            InlineGap = " ",
            IsSetApart = node => node.IsHclBlocks,
            Render = SpellAttribute,
            EditInside = entry => EditStatement(entry, plan),
            FitMoved = alignment.Repad,
        };
        SetApartFromBlocks(entries);
        layout.Apply(entries);
        alignment.RepadTheRest();

        string SpellAttribute(EntryChange entry, Placement place)
        {
            string text = writer.Name(entry.Key!, entry.New!) + _values.AfterKey(entry, body, place, alignment);
            return comments.AroundUnindented(entry.Key!, text, place.Indent ?? "");
        }
    }

    // A blank line parts new attributes from the block that they follow, where one parts that from what came next.
    private void SetApartFromBlocks(EntryPlan entries)
    {
        for (int slot = 0; slot < entries.Count; slot++)
        {
            Node written = entries.Written(slot);
            if (entries.InsertedAfter(slot).Count == 0 || entries.Occupant(slot)?.Old?.IsHclBlocks != true)
            {
                continue;
            }

            int below = _source.NextLine(written.Span.End);
            if (_source.IsBlankLine(below) || _source[_source.SkipSpaces(below)] == '}')
            {
                context.Insert(below, writer.NewLine);
            }
        }
    }

    private void InsertFirstAttributes(
        IReadOnlyList<EntryChange> attributes, Node body, Func<EntryChange, Placement, string> spell)
    {
        Placement place = new(IndentInside(body), writer.NewLine, Neighbour: null, BottomOf(body));
        IEnumerable<string> lines = attributes.Select(entry => place.Indent + spell(entry, place) + place.NewLine);
        context.Insert(place.Offset, string.Concat(lines));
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
}
