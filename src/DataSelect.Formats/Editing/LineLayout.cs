namespace DataSelect.Formats;

/// <summary>Entries that follow one another without a separator, normally each on its own lines.</summary>
internal sealed class LineLayout(EditContext context, CommentStyle comments) : EntryLayout(context, comments)
{
    /// <summary>Whether the first entry may hang on the line of a YAML dash, and still count as having its own line.</summary>
    public bool MayHang { get; init; }

    /// <summary>Whether the more deeply indented comments below an entry stay with it when it moves or gets a new neighbour.</summary>
    public bool PassesIndentedComments { get; init; }

    /// <summary>Whether leading spaces are layout to copy; in a table they belong to the first cell.</summary>
    public bool IsIndented { get; init; } = true;

    /// <summary>What stands between entries that share a line.</summary>
    public string InlineGap { get; init; } = "";

    public override void Apply(EntryPlan plan)
    {
        bool refillsFirst = plan.InsertedAfter(-1).Count > 0 && plan.Occupant(0) is null;
        InsertFirst(plan, refillsFirst);
        for (int slot = refillsFirst ? 1 : 0; slot < plan.Count; slot++)
        {
            if (plan.Occupant(slot) is not { } entry)
            {
                Remove(plan, slot);
                continue;
            }

            Fill(plan.Written(slot), entry);
            InsertAfter(plan.Written(slot), plan.InsertedAfter(slot));
        }

        // When a hanging entry goes, the comment below it has already moved up to the dash.
        if (plan.Count > 0 && (plan.Occupant(0) is not null || Source.StartsLine(plan.Written(0).Span.EntryStart)))
        {
            MoveHeadComments(plan, 0, entry => OwnsLines(entry) ? AfterOwnComments(entry) : EndOf(entry));
        }
    }

    /// <summary>Where the line after an entry starts, past the more deeply indented comments that belong to it.</summary>
    public int AfterOwnComments(Node entry)
    {
        int offset = AfterLine(entry);
        while (PassesIndentedComments && Comments.IsCommentLine(Source, offset) && Source.SkipSpaces(offset) - offset > IndentOf(entry).Length)
        {
            offset = Source.NextLine(offset);
        }

        return offset;
    }

    private bool OwnsLines(Node entry) => (MayHang || Source.StartsLine(entry.Span.EntryStart)) && Comments.EndsLine(Source, EndOf(entry));

    private int LineEnd(Node entry) => Comments.SkipLineTrivia(Source, EndOf(entry));

    private int AfterLine(Node entry) => Source.NextLine(LineEnd(entry));

    private string IndentOf(Node entry) => !IsIndented ? ""
        : entry.Span.EntryStart is var start && Source.StartsLine(start) ? Source.IndentAt(start)
        : new string(' ', Source.Column(start));

    private void Fill(Node slot, EntryChange entry)
    {
        Node comer = entry.Old!;
        if (comer == slot)
        {
            Edit(entry);
            return;
        }

        Func<Node, int> end = OwnsLines(slot) && OwnsLines(comer) ? AfterOwnComments : EndOf;
        Context.Replace(slot.Span.EntryStart, end(slot), Context.Capture(comer.Span.EntryStart, end(comer), () => Edit(entry)));
    }

    private void InsertFirst(EntryPlan plan, bool refillsFirst)
    {
        if (plan.InsertedAfter(-1) is not { Count: > 0 } entries)
        {
            return;
        }

        Node first = plan.Written(0);
        int start = first.Span.EntryStart;
        bool ownsLines = OwnsLines(first);
        Placement place = ownsLines ? OnOwnLine(first, IndentOf(first), refillsFirst ? AfterLine(first) : start) : new(null, Source.NewLine, first, start);
        string gap = ownsLines ? place.NewLine + place.Indent : InlineGap;
        string text = string.Join(gap, entries.Select(entry => Render(entry, place)));
        if (refillsFirst)
        {
            Context.Replace(start, ownsLines ? LineEnd(first) : EndOf(first), text);
        }
        else if (ownsLines && Source.StartsLine(start) && Comments.HeadStart(Source, start, 0) is > 0 and int head)
        {
            Context.Insert(head, place.Indent + text + place.NewLine);
        }
        else
        {
            Context.Insert(start, text + gap);
        }
    }

    private void InsertAfter(Node neighbour, IReadOnlyList<EntryChange> entries)
    {
        if (entries.Count == 0)
        {
            return;
        }

        if (!OwnsLines(neighbour))
        {
            Placement inline = new(null, Source.NewLine, neighbour, EndOf(neighbour));
            Context.Insert(inline.Offset, string.Concat(entries.Select(entry => InlineGap + Render(entry, inline))));
            return;
        }

        string indent = IndentOf(neighbour);
        int offset = AfterOwnComments(neighbour);
        Placement place = OnOwnLine(neighbour, indent, offset);
        Context.Insert(offset, string.Concat(entries.Select(entry => indent + Render(entry, place) + place.NewLine)));
    }

    private void Remove(EntryPlan plan, int slot)
    {
        Node entry = plan.Written(slot);
        int start = entry.Span.EntryStart;
        if (!OwnsLines(entry))
        {
            Context.Delete(Source.Has(start - InlineGap.Length, InlineGap) ? start - InlineGap.Length : start, EndOf(entry));
            return;
        }

        if (Source.StartsLine(start))
        {
            Context.Delete(Source.LineStart(start), AfterLine(entry));
            return;
        }

        // Whatever comes next moves up to the dash.
        int next = Source.SkipWhitespace(AfterLine(entry));
        while (++slot < plan.Count && plan.Occupant(slot) is null && plan.Written(slot).Span.EntryStart == next)
        {
            next = Source.SkipWhitespace(AfterLine(plan.Written(slot)));
        }

        Context.Delete(start, next);
    }
}
