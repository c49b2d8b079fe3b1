namespace DataSelect.Formats;

/// <summary>Keeps groups of entries together when one entry moves past several others.</summary>
/// <remarks>
/// Each of the others then shifts by one slot, so the blank lines and loose comments between them must shift too. The
/// entry that moves takes the narrower of its two gaps along.
/// </remarks>
/// <param name="context">Where the splices go.</param>
/// <param name="comments">The comments that may stand in a gap.</param>
/// <param name="plan">The container's entries.</param>
/// <param name="gapAbove">The lines above a slot's comments, or null if they cannot be moved.</param>
internal sealed class GapShift(EditContext context, CommentStyle comments, EntryPlan plan, Func<int, Range?> gapAbove)
{
    // Of two entries that swap, neither is the one that moved.
    private const int FewestSlots = 3;

    private readonly SourceText _source = context.Source;

    public void Apply()
    {
        if (FindSingleMove() is not (int from, int to))
        {
            return;
        }

        // A gap has the number of the slot below it.
        int firstGap = Math.Max(1, Math.Min(from, to));
        int lastGap = Math.Min(plan.Count - 1, Math.Max(from, to) + 1);
        List<Range> ranges = [];
        for (int slot = firstGap; slot <= lastGap; slot++)
        {
            if (gapAbove(slot) is not { } range || !IsMovable(range, plan.Written(slot)))
            {
                return;
            }

            ranges.Add(range);
        }

        List<string> gaps = [.. ranges.Select(range => _source.Slice(range.Start.Value, range.End.Value))];
        int above = Math.Max(from, firstGap) - firstGap;
        int below = Math.Min(from + 1, lastGap) - firstGap;
        int taken = gaps[below].Length < gaps[above].Length ? below : above;
        string gap = gaps[taken];
        if (!string.IsNullOrWhiteSpace(gap))
        {
            return;
        }

        gaps.RemoveAt(taken);
        gaps.Insert(Math.Max(to, firstGap) - firstGap, gap);
        foreach ((Range range, string text) in ranges.Zip(gaps))
        {
            context.Replace(range.Start.Value, range.End.Value, text);
        }
    }

    private (int From, int To)? FindSingleMove()
    {
        IEnumerable<int> slots = Enumerable.Range(0, plan.Count);
        int[] moved = [.. slots.Where(slot => plan.MovedInto(slot) is not null)];
        if (moved.Length < FewestSlots || plan.HasInserted || slots.Any(plan.IsEmptied))
        {
            return null;
        }

        int first = moved[0];
        int last = moved[^1];
        IEnumerable<int> allButLast = Enumerable.Range(first, last - first);
        if (allButLast.All(slot => plan.MovedInto(slot) == plan.Written(slot + 1)))
        {
            return (first, last);
        }

        if (allButLast.All(slot => plan.MovedInto(slot + 1) == plan.Written(slot)))
        {
            return (last, first);
        }

        return null;
    }

    // Anything but trivia is another container's, and a line deeper than the entries could become part of a value.
    private bool IsMovable(Range gap, Node below)
    {
        int column = _source.Column(below.Span.EntryStart);
        for (int line = gap.Start.Value; line < gap.End.Value; line = _source.NextLine(line))
        {
            if (!comments.EndsLine(_source, line) || _source.SkipSpaces(line) - line > column)
            {
                return false;
            }
        }

        return true;
    }
}
