namespace DataSelect.Formats;

/// <summary>The blank lines between the entries of one container.</summary>
/// <remarks>
/// A new entry gets its blank line above it, or below it when it comes first. A deleted entry gives up that same
/// line, so that each edit undoes the other.
/// </remarks>
internal sealed class EntryGaps(EditContext context, CommentStyle comments, EntryPlan plan)
{
    private readonly SourceText _source = context.Source;
    private bool? _isCompact;

    /// <summary>Whether no other entry and no bracket stands on an entry's lines.</summary>
    public required Func<Node, bool> OwnsLines { get; init; }

    /// <summary>Where the line starts that follows the text which is deleted with an entry.</summary>
    public required Func<Node, int> AfterLine { get; init; }

    /// <summary>Where a line goes that is to follow an entry.</summary>
    public required Func<Node, int> AfterOwnLines { get; init; }

    /// <summary>Whether the blank lines around an entry say nothing of how new entries are spaced.</summary>
    public Func<Node, bool>? IsSetApart { get; init; }

    private bool IsCompact =>
        _isCompact ??= plan.Count > 1 && Enumerable.Range(0, plan.Count).All(slot => IsBlankBelow(slot) != true);

    /// <summary>Whether new entries that come before all others are set apart.</summary>
    public bool IsSpacedAtStart() => IsBlankBelow(0) == true && IsBlankBelow(1) != false;

    /// <summary>Whether new entries that follow a slot are set apart.</summary>
    /// <remarks>It takes the two nearest gaps to agree, since one alone may only divide two groups.</remarks>
    public bool IsSpacedAfter(int slot)
    {
        if (slot == plan.Count - 1)
        {
            return IsBlankBelow(slot - 1) == true && IsBlankBelow(slot - 2) != false;
        }

        int otherGap = slot == 0 ? slot + 1 : slot - 1;
        return IsBlankBelow(slot) == true && IsBlankBelow(otherGap) != false;
    }

    /// <summary>Whether the new entries after a slot were asked to go before the next, which opens a group.</summary>
    public bool JoinsGroupBelow(int slot)
    {
        if (context.PlaceAskedFor(plan.InsertedAfter(slot)[0].New!) is not { IsAfter: false })
        {
            return false;
        }

        return IsBlankBelow(slot) == true && !IsSpacedAfter(slot) && StaysInPlace(slot) && StaysInPlace(slot + 1);
    }

    /// <summary>Whether two new entries were neighbours with a blank line between them, which they keep.</summary>
    /// <remarks>They do not in a container whose entries all stand close together.</remarks>
    public bool WereSetApart(Node upper, Node lower)
    {
        SourceSpan below = lower.Span;
        if (below.Source is not { } origin || upper.Span.Source != origin || upper.Span.End >= below.EntryStart)
        {
            return false;
        }

        if (!TakesGapsFrom(origin))
        {
            return false;
        }

        int nextLine = origin.NextLine(upper.Span.End);
        bool wereNeighbours = comments.SkipTrivia(origin, upper.Span.End) == below.EntryStart;
        return wereNeighbours && nextLine < below.EntryStart && origin.IsBlankLine(nextLine);
    }

    /// <summary>Whether the entries appended after a slot open a group, as they did in their own file.</summary>
    public bool BringsBlankLine(int slot)
    {
        IReadOnlyList<EntryChange> entries = plan.InsertedAfter(slot);
        Node first = entries[0].New!;
        if (slot != plan.LastKept || first.Span.Source is not { } origin || origin == _source)
        {
            return false;
        }

        int start = first.Span.EntryStart;
        if (!TakesGapsFrom(origin) || !origin.StartsLine(start) || comments.SkipTrivia(origin, 0) >= start)
        {
            return false;
        }

        int top = comments.HeadStart(origin, start, floor: 0);
        if (top == 0 || !origin.IsBlankLine(origin.PreviousLine(top)))
        {
            return false;
        }

        // A bare entry joins the group above it, unless those that come with it stand apart too.
        bool hasComment = top < origin.LineStart(start);
        return hasComment || entries.Zip(entries.Skip(1)).Any(pair => WereSetApart(pair.First.New!, pair.Second.New!));
    }

    /// <summary>Deletes the blank lines that the deleted entries would leave over.</summary>
    public void CloseUp()
    {
        int first = 0;
        while (first < plan.Count)
        {
            if (!LeavesItsLines(first))
            {
                first++;
                continue;
            }

            int last = first;
            while (LeavesItsLines(last + 1) && SkipBlankLines(BottomOf(last)) == TopOf(last + 1))
            {
                last++;
            }

            CloseUpRun(first, last);
            first = last + 1;
        }
    }

    private bool TakesGapsFrom(SourceText origin) =>
        origin.Format?.Name == context.Root.Span.Source?.Format?.Name && !IsCompact;

    private bool LeavesItsLines(int slot)
    {
        if (slot >= plan.Count || !plan.IsDeleted(slot))
        {
            return false;
        }

        Node entry = plan.Written(slot);
        return _source.StartsLine(entry.Span.EntryStart) && OwnsLines(entry);
    }

    private bool StaysInPlace(int slot) => plan.Occupant(slot)?.Old == plan.Written(slot);

    private int TopOf(int slot) => _source.LineStart(context.RemovalStart(plan.Written(slot)));

    private int BottomOf(int slot) => AfterLine(plan.Written(slot));

    // Null where there is no gap to judge by.
    private bool? IsBlankBelow(int slot)
    {
        if (slot < 0 || slot + 1 >= plan.Count)
        {
            return null;
        }

        Node upper = plan.Written(slot);
        Node lower = plan.Written(slot + 1);
        if (IsSetApart is not null && (IsSetApart(upper) || IsSetApart(lower)))
        {
            return null;
        }

        if (!OwnsLines(upper))
        {
            return false;
        }

        int line = AfterOwnLines(upper);
        bool areNeighbours = comments.SkipTrivia(_source, line) == lower.Span.EntryStart;
        return areNeighbours && _source.IsBlankLine(line);
    }

    private void CloseUpRun(int first, int last)
    {
        int top = TopOf(first);
        int bottom = BottomOf(last);

        // Blank lines that the entry before reaches over are part of its value.
        int floor = first == 0 ? 0 : _source.NextLine(plan.Written(first - 1).Span.End);
        int above = SkipBlankLinesBack(top, floor);
        int below = SkipBlankLines(bottom);

        bool endsContainer = first > 0 && last == plan.Count - 1;
        bool startsContainer = first == 0 && last < plan.Count - 1 && !FollowsComment(top);
        if (endsContainer)
        {
            context.Delete(above, top);
        }
        else if (above < top)
        {
            DeleteAsManyAbove(top, above, bottom, below);
        }
        else if (startsContainer)
        {
            context.Delete(bottom, below);
        }

        // A run that reaches from one group into another leaves the two apart.
        bool dividesGroups = !endsContainer && !startsContainer && above == top && below == bottom;
        DeleteInnerGaps(first, last, keepsOne: dividesGroups && !plan.LeavesNothing);
    }

    // The wider of the two gaps is what remains.
    private void DeleteAsManyAbove(int top, int above, int bottom, int below)
    {
        int start = top;
        for (int line = bottom; line < below && start > above; line = _source.NextLine(line))
        {
            start = _source.PreviousLine(start);
        }

        context.Delete(start, top);
    }

    private void DeleteInnerGaps(int first, int last, bool keepsOne)
    {
        for (int slot = first; slot < last; slot++)
        {
            int start = BottomOf(slot);
            int end = TopOf(slot + 1);
            if (keepsOne && start < end)
            {
                keepsOne = false;
            }
            else
            {
                context.Delete(start, end);
            }
        }
    }

    private bool FollowsComment(int line) => comments.HeadStart(_source, line, floor: 0) < line;

    private int SkipBlankLines(int line)
    {
        while (line < _source.Length && _source.IsBlankLine(line))
        {
            line = _source.NextLine(line);
        }

        return line;
    }

    private int SkipBlankLinesBack(int line, int floor)
    {
        while (line > floor && _source.IsBlankLine(_source.PreviousLine(line)))
        {
            line = _source.PreviousLine(line);
        }

        return line;
    }
}
