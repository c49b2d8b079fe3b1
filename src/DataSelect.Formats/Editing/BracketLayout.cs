namespace DataSelect.Formats;

/// <summary>Entries between brackets, separated by commas, on one line or many.</summary>
/// <param name="context">The edit.</param>
/// <param name="comments">The comments that may stand between entries.</param>
/// <param name="container">The old container, whose span runs from bracket to bracket.</param>
internal sealed class BracketLayout(EditContext context, CommentStyle comments, Node container) : EntryLayout(context, comments)
{
    /// <summary>What separates entries on one line when the container has no two to copy it from.</summary>
    public string Separator { get; init; } = ", ";

    /// <summary>The indentation step with which an empty container opens over several lines, or null to keep it on one.</summary>
    public string? ExpandsBy { get; init; }

    /// <summary>What stands inside each bracket when an empty container gets entries on one line.</summary>
    public string Padding { get; init; } = "";

    /// <summary>Whether a line end separates entries too, so that commas are used only if the container has them.</summary>
    public bool CommasAreOptional { get; init; }

    private int Inside => container.Span.Start + 1;

    private int Close => container.Span.End - 1;

    public override void Apply(EntryPlan plan)
    {
        if (plan.Count == 0)
        {
            FillEmpty(plan.InsertedAfter(-1));
            return;
        }

        if (plan.LeavesNothing && HasNoLooseComments(plan))
        {
            Context.Delete(Inside, Close);
            return;
        }

        Commas commas = new(CommaAfter(plan.Written(plan.Count - 1)) >= 0, !CommasAreOptional || CommaAfter(plan.Written(0)) >= 0, SeparatorOf(plan));
        bool refillsFirst = plan.InsertedAfter(-1).Count > 0 && plan.Occupant(0) is null;
        int last = refillsFirst ? Math.Max(0, plan.LastKept) : plan.LastKept;

        // If only some of the comments moved, one would be lost and another doubled.
        bool movesComments = Enumerable.Range(0, plan.Count).All(slot => plan.Occupant(slot)?.Old is not { } comer || comer == plan.Written(slot) || IsAloneOnItsLines(comer));
        InsertFirst(plan, refillsFirst, commas);
        for (int slot = 0; slot < plan.Count; slot++)
        {
            if (plan.Occupant(slot) is not null || (slot == 0 && refillsFirst))
            {
                Keep(plan, slot, isLast: slot == last, movesComments, commas);
            }
            else
            {
                slot = RemoveRun(plan, slot, commas);
            }
        }

        MoveHeadComments(plan, Inside, EndOf);
    }

    private int CommaAfter(Node entry) => Comments.SkipTrivia(Source, EndOf(entry)) is var next && Source[next] == ',' ? next : -1;

    private int EndWithComma(Node entry) => CommaAfter(entry) is >= 0 and int comma ? comma + 1 : EndOf(entry);

    private bool OwnsLines(Node entry) => Source.StartsLine(entry.Span.EntryStart) && Comments.EndsLine(Source, EndWithComma(entry));

    private bool IsAloneOnItsLines(Node entry) =>
        Comments.EndsLine(Source, EndWithComma(entry)) && Comments.SkipLineTrivia(Source, Source.LineStart(entry.Span.EntryStart)) == entry.Span.EntryStart;

    private int LineEnd(Node entry) => Comments.SkipLineTrivia(Source, EndWithComma(entry));

    private string SeparatorOf(EntryPlan plan)
    {
        for (int slot = plan.Count - 1; slot > 0 && slot > plan.Count - 3; slot--)
        {
            string between = Source.Slice(EndOf(plan.Written(slot - 1)), plan.Written(slot).Span.EntryStart);
            if (between.Trim(' ', '\t') == ",")
            {
                return between;
            }
        }

        return Separator;
    }

    private bool HasNoLooseComments(EntryPlan plan)
    {
        int at = Inside;
        for (int slot = 0; slot < plan.Count && Source.SkipWhitespace(at) == plan.Written(slot).Span.EntryStart; slot++)
        {
            at = OwnsLines(plan.Written(slot)) ? LineEnd(plan.Written(slot)) : EndWithComma(plan.Written(slot));
        }

        return Source.SkipWhitespace(at) == Close;
    }

    private void FillEmpty(IReadOnlyList<EntryChange> entries)
    {
        bool isOpen = Source.StartsLine(Close);
        if (!isOpen && ExpandsBy is null)
        {
            string padding = Inside == Close ? Padding : "";
            Placement inline = new(null, Source.NewLine, null, Inside);
            Context.Insert(Inside, padding + string.Join(Separator, entries.Select(entry => Render(entry, inline))) + padding);
            return;
        }

        string margin = Source.IndentAt(Close);
        Placement place = new(margin + (ExpandsBy ?? "  "), Source.NewLineAt(Inside), null, Close);
        string lines = string.Join((CommasAreOptional ? "" : ",") + place.NewLine, entries.Select(entry => place.Indent + Render(entry, place))) + place.NewLine;
        Context.Insert(isOpen ? Source.LineStart(Close) : Close, isOpen ? lines : place.NewLine + lines + margin);
    }

    // The place for entries next to this one, and what separates them there.
    private (Placement Place, string Gap) Beside(Node entry, Commas commas)
    {
        if (!Source.StartsLine(entry.Span.EntryStart))
        {
            int comma = Source.SkipSpacesBack(entry.Span.EntryStart) - 1;
            bool commasLead = Source[comma] == ',' && Source.StartsLine(comma) && Source.IsBlankLine(EndOf(entry));
            return (new Placement(null, Source.NewLine, entry, EndOf(entry)), commasLead ? Source.NewLineAt(comma) + Source.Slice(Source.LineStart(comma), entry.Span.EntryStart) : commas.Inline);
        }

        Placement place = OnOwnLine(entry, Source.IndentAt(entry.Span.EntryStart), EndOf(entry));
        return (place, commas.BetweenLines + place.NewLine + place.Indent);
    }

    private void InsertFirst(EntryPlan plan, bool refillsFirst, Commas commas)
    {
        if (plan.InsertedAfter(-1) is not { Count: > 0 } entries)
        {
            return;
        }

        Node first = plan.Written(0);
        int start = first.Span.EntryStart;
        (Placement place, string gap) = Beside(first, commas);
        string text = string.Join(gap, entries.Select(entry => Render(entry, place)));
        if (refillsFirst)
        {
            Context.Replace(start, EndOf(first), text);
        }
        else if (place.Indent is null)
        {
            Context.Insert(start, text + gap);
        }
        else
        {
            Context.Insert(Comments.HeadStart(Source, start, Inside), place.Indent + text + commas.BetweenLines + place.NewLine);
        }
    }

    private void Keep(EntryPlan plan, int slot, bool isLast, bool movesComments, Commas commas)
    {
        Node written = plan.Written(slot);
        Node? comer = plan.Occupant(slot)?.Old;
        if (comer == written)
        {
            Edit(plan.Occupant(slot)!.Value);
        }
        else if (comer is not null)
        {
            Context.Replace(written.Span.EntryStart, EndOf(written), Context.Capture(comer.Span.EntryStart, EndOf(comer), () => Edit(plan.Occupant(slot)!.Value)));
        }

        IReadOnlyList<EntryChange> inserted = plan.InsertedAfter(slot);
        bool endsWithoutComma = isLast && !commas.Trailing;
        bool getsLines = inserted.Count > 0 && OwnsLines(written);
        if (inserted.Count > 0)
        {
            InsertAfter(written, inserted, endsWithoutComma, commas);
        }

        if (endsWithoutComma && !getsLines && CommaAfter(written) is >= 0 and int comma)
        {
            Context.Delete(Source.StartsLine(comma) ? comma : Source.SkipSpacesBack(comma), comma + 1);
        }

        if (comer != written && (comer is null ? OwnsLines(written) : movesComments))
        {
            Context.Replace(EndWithComma(written), LineEnd(written), comer is null ? "" : Source.Slice(EndWithComma(comer), LineEnd(comer)));
        }
    }

    private void InsertAfter(Node neighbour, IReadOnlyList<EntryChange> entries, bool endsWithoutComma, Commas commas)
    {
        (Placement place, string gap) = Beside(neighbour, commas);
        string text = string.Join(gap, entries.Select(entry => Render(entry, place)));
        if (!OwnsLines(neighbour))
        {
            Context.Insert(EndOf(neighbour), gap + text);
            return;
        }

        Context.Insert(EndOf(neighbour), CommaAfter(neighbour) < 0 ? commas.BetweenLines : "");
        Context.Insert(Source.NextLine(LineEnd(neighbour)), place.Indent + text + (endsWithoutComma ? "" : commas.BetweenLines) + place.NewLine);
    }

    // Removes the entries that go from one line, and returns the last of their slots.
    private int RemoveRun(EntryPlan plan, int first, Commas commas)
    {
        int last = first;
        while (last + 1 < plan.Count && plan.Occupant(last + 1) is null
            && Source.SkipSpaces(EndWithComma(plan.Written(last))) == plan.Written(last + 1).Span.EntryStart)
        {
            last++;
        }

        (int start, int end) = (plan.Written(first).Span.EntryStart, EndWithComma(plan.Written(last)));
        bool closes = last == plan.Count - 1;
        if (first > 0 && first > plan.LastKept && !commas.Trailing && CommaAfter(plan.Written(first - 1)) is var comma && comma + 1 == Source.SkipSpacesBack(start)
            && plan.InsertedAfter(first - 1).Count == 0)
        {
            start = comma;
        }

        if (Comments.EndsLine(Source, end))
        {
            bool wholeLines = Source.StartsLine(start);
            Context.Delete(Source.SkipSpacesBack(start), wholeLines ? Source.NextLine(Comments.SkipLineTrivia(Source, end)) : end);
        }
        else if (closes)
        {
            // The bracket moves up, unless that would put it in a comment.
            int before = first == 0 ? Inside : EndWithComma(plan.Written(first - 1));
            bool followsDirectly = Source.SkipWhitespace(before) >= start && (first == 0 || plan.Occupant(first - 1) is not null) && plan.InsertedAfter(first - 1).Count == 0;
            Context.Delete(followsDirectly ? Math.Min(before, start) : start, end);
        }
        else
        {
            Context.Delete(start, Source.SkipSpaces(end));
        }

        return last;
    }

    private readonly record struct Commas(bool Trailing, bool AreUsed, string Inline)
    {
        public string BetweenLines => AreUsed ? "," : "";
    }
}
