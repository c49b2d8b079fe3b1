namespace DataSelect.Formats;

/// <summary>Entries between brackets, separated by commas, on one line or many.</summary>
/// <param name="context">Where the splices go.</param>
/// <param name="comments">The comments that may stand between entries.</param>
/// <param name="container">The old container, whose span runs from bracket to bracket.</param>
internal sealed class BracketLayout(EditContext context, CommentStyle comments, Node container)
    : EntryLayout(context, comments)
{
    private const string UsualIndentStep = "  ";

    /// <summary>What separates entries on one line when the container has no two to copy it from.</summary>
    public string Separator { get; init; } = ", ";

    /// <summary>The indentation step with which an empty container opens over several lines.</summary>
    /// <remarks>When it is null, a container that is written on one line stays on it.</remarks>
    public string? ExpandsBy { get; init; }

    /// <summary>What stands inside each bracket when an empty container gets entries on one line.</summary>
    public string Padding { get; init; } = "";

    /// <summary>Whether a line end separates entries too, so that commas are used only if there are some.</summary>
    public bool CommasAreOptional { get; init; }

    private BracketText Brackets => field ??= new BracketText(Source, Comments, container, EndOf);

    public override void Apply(EntryPlan plan)
    {
        if (plan.Count == 0)
        {
            FillEmpty(plan.InsertedFirst);
            return;
        }

        if (plan.LeavesNothing && !Brackets.HasLooseComments(plan, Context.RemovalStart))
        {
            Context.Delete(Brackets.Inside, Brackets.Close);
            return;
        }

        CommaStyle commas = DetectCommas(plan);
        bool movesComments = CanMoveLineComments(plan);
        BracketRemover remover = new(Context, Comments, Brackets, plan, commas);
        EntryGaps gaps = GapsOf(plan);
        HeadLines heads = new(Context, Comments, plan, Brackets.Inside, EndOf);
        InsertFirst(plan, commas, gaps);

        int slot = 0;
        while (slot < plan.Count)
        {
            if (plan.IsDeleted(slot))
            {
                slot = remover.RemoveRun(slot);
                continue;
            }

            Fill(plan, slot);
            EditWhatFollows(plan, slot, commas, heads, gaps);
            UpdateLineComment(plan, slot, movesComments);
            slot++;
        }

        foreach (int emptied in Enumerable.Range(0, plan.Count).Where(plan.IsEmptied))
        {
            DeleteLeavingComments(plan.Written(emptied));
        }

        gaps.CloseUp();
        new GapShift(Context, Comments, plan, lower => MovableGapAbove(plan, lower, heads)).Apply();
        heads.MoveAlong();
    }

    private Range? MovableGapAbove(EntryPlan plan, int slot, HeadLines heads)
    {
        Node upper = plan.Written(slot - 1);
        if (!Brackets.OwnsLines(upper) || !Brackets.OwnsLines(plan.Written(slot)))
        {
            return null;
        }

        return Brackets.AfterLine(upper)..heads.TopOf(slot);
    }

    private EntryGaps GapsOf(EntryPlan plan) => new(Context, Comments, plan)
    {
        OwnsLines = Brackets.OwnsLines,
        AfterLine = Brackets.AfterLine,
        AfterOwnLines = Brackets.AfterLine,
        IsSetApart = IsSetApart,
    };

    private void FillEmpty(IReadOnlyList<EntryChange> entries)
    {
        if (ExpandsBy is null && !Source.StartsLine(Brackets.Close))
        {
            FillEmptyOnOneLine(entries);
        }
        else
        {
            FillEmptyWithLines(entries);
        }
    }

    private void FillEmptyOnOneLine(IReadOnlyList<EntryChange> entries)
    {
        int inside = Brackets.Inside;
        string text = RenderAll(entries, OnSharedLine(neighbour: null, inside), Separator);
        if (inside == Brackets.Close)
        {
            Context.Insert(inside, Padding + text + Padding);
            return;
        }

        // The blanks of "[ ]" stand on both sides of the entries.
        bool holdsOnlyBlanks = Source.SkipSpaces(inside) == Brackets.Close;
        string padding = holdsOnlyBlanks ? Source.Slice(inside, Brackets.Close) : "";
        Context.Insert(inside, padding + text);
    }

    private void FillEmptyWithLines(IReadOnlyList<EntryChange> entries)
    {
        int close = Brackets.Close;
        string margin = Source.IndentAt(close);
        string indent = margin + (ExpandsBy ?? UsualIndentStep);
        string newLine = Source.NewLineAt(Brackets.Inside);
        string comma = CommasAreOptional ? "" : ",";

        Placement place = new(indent, newLine, Neighbour: null, close);
        string lines = string.Join(comma + newLine, entries.Select(entry => indent + Render(entry, place))) + newLine;
        if (Source.StartsLine(close))
        {
            Context.Insert(Source.LineStart(close), lines);
        }
        else
        {
            Context.Replace(Source.SkipSpacesBack(close), close, newLine + lines + margin);
        }
    }

    private CommaStyle DetectCommas(EntryPlan plan)
    {
        bool linesHaveCommas = !CommasAreOptional || Brackets.HasComma(plan.Written(0));
        return new CommaStyle(
            HasTrailing: Brackets.HasComma(plan.Written(plan.Count - 1)),
            AtLineEnd: linesHaveCommas ? "," : "",
            Inline: Brackets.FindInlineSeparator(plan) ?? Separator);
    }

    // If only some of the comments moved with their entries, one would be lost and another doubled.
    private bool CanMoveLineComments(EntryPlan plan)
    {
        for (int slot = 0; slot < plan.Count; slot++)
        {
            if (plan.MovedInto(slot) is { } moved && !Brackets.SharesLinesOnlyWithComments(moved))
            {
                return false;
            }
        }

        return true;
    }

    // The place for new entries next to this one, and what separates them there.
    private (Placement Place, string Gap) Beside(Node entry, CommaStyle commas, bool isSpaced)
    {
        int start = entry.Span.EntryStart;
        if (!Source.StartsLine(start))
        {
            string gap = Brackets.FindLeadingComma(entry) ?? commas.Inline;
            return (OnSharedLine(entry, EndOf(entry)), gap);
        }

        Placement place = OnOwnLine(entry, Source.IndentAt(start), EndOf(entry));
        string blankLine = isSpaced ? place.NewLine : "";
        return (place, commas.AtLineEnd + place.NewLine + blankLine + place.Indent);
    }

    private void InsertFirst(EntryPlan plan, CommaStyle commas, EntryGaps gaps)
    {
        if (plan.InsertedFirst.Count == 0)
        {
            return;
        }

        Node first = plan.Written(0);
        int start = first.Span.EntryStart;
        (Placement place, string gap) = Beside(first, commas, gaps.IsSpacedAtStart());
        string text = RenderAll(plan.InsertedFirst, place, gap);
        if (plan.ReplacesFirst)
        {
            Context.Replace(start, EndOf(first), text);
        }
        else if (place.Indent is null)
        {
            Context.Insert(start, text + gap);
        }
        else
        {
            int aboveComments = Comments.HeadStart(Source, start, Brackets.Inside);
            Context.Insert(aboveComments, place.Indent + text + gap.TrimEnd(' ', '\t'));
        }
    }

    private void Fill(EntryPlan plan, int slot)
    {
        // Without an occupant this is the first slot, and InsertFirst has filled it.
        if (plan.Occupant(slot) is not { } entry)
        {
            return;
        }

        Node written = plan.Written(slot);
        if (entry.Old == written)
        {
            Edit(entry);
        }
        else
        {
            Move(entry, written, EndOf);
        }
    }

    // Adds the new entries that follow a slot, and takes away a comma that would be left trailing.
    private void EditWhatFollows(EntryPlan plan, int slot, CommaStyle commas, HeadLines heads, EntryGaps gaps)
    {
        Node written = plan.Written(slot);
        IReadOnlyList<EntryChange> inserted = plan.InsertedAfter(slot);

        // A slot past the last kept one gets here only when nothing is kept, and new entries replace the first.
        bool isLast = slot >= plan.LastKept;
        bool endsWithoutComma = isLast && !commas.HasTrailing;
        if (inserted.Count > 0 && Brackets.OwnsLines(written))
        {
            int line = gaps.JoinsGroupBelow(slot) ? heads.TopOf(slot + 1) : Brackets.AfterLine(written);
            InsertLinesAfter(written, line, inserted, commas, endsWithoutComma, gaps.IsSpacedAfter(slot));
            return;
        }

        if (inserted.Count > 0)
        {
            InsertBeforeComma(written, inserted, commas);
        }

        if (endsWithoutComma)
        {
            DeleteCommaAfter(written);
        }
    }

    private void InsertLinesAfter(
        Node neighbour,
        int line,
        IReadOnlyList<EntryChange> entries,
        CommaStyle commas,
        bool endsWithoutComma,
        bool isSpaced)
    {
        (Placement place, string gap) = Beside(neighbour, commas, isSpaced);
        string text = RenderAll(entries, place, gap);
        if (!Brackets.HasComma(neighbour))
        {
            Context.Insert(EndOf(neighbour), commas.AtLineEnd);
        }

        string lastComma = endsWithoutComma ? "" : commas.AtLineEnd;
        string blankLine = isSpaced ? place.NewLine : "";
        Context.Insert(line, blankLine + place.Indent + text + lastComma + place.NewLine);
    }

    // The neighbour's comma, if it has one, ends up after the last new entry: in [1, 3], ", 2" goes right after the 1.
    private void InsertBeforeComma(Node neighbour, IReadOnlyList<EntryChange> entries, CommaStyle commas)
    {
        (Placement place, string gap) = Beside(neighbour, commas, isSpaced: false);
        Context.Insert(EndOf(neighbour), gap + RenderAll(entries, place, gap));
    }

    private void DeleteCommaAfter(Node entry)
    {
        if (Brackets.CommaAfter(entry) is not int comma)
        {
            return;
        }

        // The spaces before it go too, unless they are indentation.
        int start = Source.StartsLine(comma) ? comma : Source.SkipSpacesBack(comma);
        Context.Delete(start, comma + 1);
    }

    // The comment at the end of a line belongs to the entry on it: it goes when that goes, and moves when that moves.
    private void UpdateLineComment(EntryPlan plan, int slot, bool movesComments)
    {
        Node written = plan.Written(slot);
        if (plan.IsEmptied(slot) && Brackets.OwnsLines(written))
        {
            ReplaceLineComment(written, "");
        }
        else if (movesComments && plan.MovedInto(slot) is { } moved)
        {
            ReplaceLineComment(written, Source.Slice(Brackets.EndWithComma(moved), Brackets.EndWithComments(moved)));
        }
    }

    private void ReplaceLineComment(Node entry, string text) =>
        Context.Replace(Brackets.EndWithComma(entry), Brackets.EndWithComments(entry), text);
}
