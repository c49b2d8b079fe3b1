namespace DataSelect.Formats;

/// <summary>Deletes entries between brackets, with the commas, spaces and lines that would be left over.</summary>
internal sealed class BracketRemover(
    EditContext context,
    CommentStyle comments,
    BracketText brackets,
    EntryPlan plan,
    CommaStyle commas)
{
    private SourceText Source => context.Source;

    /// <summary>Deletes the entry of an emptied slot, and of the emptied slots that follow on its line.</summary>
    /// <returns>The slot after them.</returns>
    public int RemoveRun(int first)
    {
        int last = LastOfRun(first);
        int start = StartOfRun(first);
        int end = brackets.EndWithComma(plan.Written(last));
        if (comments.EndsLine(Source, end))
        {
            DeleteAtLineEnd(start, end);
        }
        else if (last == plan.Count - 1)
        {
            DeleteBeforeBracket(first, start, end);
        }
        else
        {
            context.Delete(start, Source.SkipSpaces(end));
        }

        return last + 1;
    }

    private int LastOfRun(int first)
    {
        int last = first;
        while (last + 1 < plan.Count && plan.IsEmptied(last + 1) && IsFollowedOnItsLine(last))
        {
            last++;
        }

        return last;
    }

    private bool IsFollowedOnItsLine(int slot)
    {
        int end = brackets.EndWithComma(plan.Written(slot));
        return Source.SkipSpaces(end) == plan.Written(slot + 1).Span.EntryStart;
    }

    // When nothing is kept after the run, the comma before it goes too: [1, 2] becomes [1].
    private int StartOfRun(int first)
    {
        int start = plan.Written(first).Span.EntryStart;
        bool leavesTrailingComma = first > 0 && first > plan.LastKept && !HasInsertionsBefore(first);
        if (!leavesTrailingComma || commas.HasTrailing)
        {
            return start;
        }

        if (brackets.CommaAfter(plan.Written(first - 1)) is int comma && comma + 1 == Source.SkipSpacesBack(start))
        {
            return comma;
        }

        return start;
    }

    // A run that has its lines to itself takes them along, with its comment.
    private void DeleteAtLineEnd(int start, int end)
    {
        if (Source.StartsLine(start))
        {
            end = Source.NextLine(comments.SkipLineTrivia(Source, end));
        }

        context.Delete(Source.SkipSpacesBack(start), end);
    }

    // The closing bracket moves up to what stands before the run, unless that would put it in a comment.
    private void DeleteBeforeBracket(int first, int start, int end)
    {
        int previousEnd = brackets.Inside;
        bool previousStays = true;
        if (first > 0)
        {
            previousEnd = brackets.EndWithComma(plan.Written(first - 1));
            previousStays = !plan.IsEmptied(first - 1);
        }

        bool followsDirectly = Source.SkipWhitespace(previousEnd) >= start;
        if (followsDirectly && previousStays && !HasInsertionsBefore(first))
        {
            start = Math.Min(previousEnd, start);
        }

        context.Delete(start, end);
    }

    private bool HasInsertionsBefore(int slot) => plan.InsertedAfter(slot - 1).Count > 0;
}
