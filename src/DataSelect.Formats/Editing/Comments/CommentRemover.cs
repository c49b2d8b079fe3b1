namespace DataSelect.Formats;

/// <summary>Deletes comments, with the lines that they alone fill.</summary>
internal sealed class CommentRemover(EditContext context, EntryComments rules, Outline outline)
{
    private readonly SourceText _source = context.Source;

    /// <param name="comments">The comments, in any order.</param>
    /// <param name="refilledLines">The starts of the lines above which new comments go.</param>
    public void Remove(IEnumerable<Comment> comments, HashSet<int> refilledLines)
    {
        List<(int Start, int End)> paragraphs = [];
        foreach (Comment comment in comments.OrderBy(comment => comment.Span.Start))
        {
            if (!FillsLines(comment))
            {
                RemoveFromLine(comment);
                continue;
            }

            int start = _source.LineStart(comment.Span.Start);
            int end = _source.NextLine(comment.Span.End);
            if (paragraphs.Count > 0 && paragraphs[^1].End == start)
            {
                paragraphs[^1] = (paragraphs[^1].Start, end);
            }
            else
            {
                paragraphs.Add((start, end));
            }
        }

        foreach ((int start, int end) in paragraphs)
        {
            context.Delete(start, end);
            if (!refilledLines.Contains(start) && !refilledLines.Contains(end))
            {
                CloseGap(start, end);
            }
        }
    }

    private bool FillsLines(Comment comment)
    {
        SourceSpan span = comment.Span;
        return _source.StartsLine(span.Start) && _source.IsBlankLine(span.End) && !IsInText(comment);
    }

    private void RemoveFromLine(Comment comment)
    {
        SourceSpan span = comment.Span;
        if (IsInText(comment))
        {
            context.Delete(span.Start, span.End);
        }
        else if (_source.StartsLine(span.Start))
        {
            context.Delete(span.Start, _source.SkipSpaces(span.End));
        }
        else
        {
            context.Delete(_source.SkipSpacesBack(span.Start), span.End);
        }
    }

    // A paragraph that stood alone takes one of the blank lines around it along.
    private void CloseGap(int start, int end)
    {
        if (!_source.IsBlankLine(end))
        {
            return;
        }

        if (_source.FollowsBlankLine(start))
        {
            context.Delete(_source.PreviousLine(start), start);
        }
        else if (start == 0)
        {
            context.Delete(end, _source.NextLine(end));
        }
    }

    private bool IsInText(Comment comment)
    {
        Node entry = comment.Entry;
        bool isInsideEntry = comment.Span.Start > entry.Span.Start && comment.Span.End <= entry.Span.End;
        if (isInsideEntry && (entry is ScalarNode || rules.HoldsText(entry)))
        {
            // Line markers cannot stand in text, but only between its lines.
            return rules.Style.LineMarkers.Length == 0;
        }

        return outline.Find(entry)?.IsInText == true;
    }
}
