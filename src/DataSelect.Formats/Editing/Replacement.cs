namespace DataSelect.Formats;

/// <summary>Tells a container that was put in the place of another from one that was edited.</summary>
internal static class Replacement
{
    /// <summary>
    /// Whether the new container was read elsewhere, and the old one has neither an entry nor a comment to keep. Then
    /// the text of the new one is worth more than an edit entry by entry.
    /// </summary>
    public static bool IsWhole(Change change, CommentStyle comments)
    {
        SourceSpan old = change.Old.Span;
        if (change.New.Span.Source is null || change.New.Span == old)
        {
            return false;
        }

        if (change.Entries!.Any(entry => entry is { Old: not null, Inner: null }))
        {
            return false;
        }

        bool continuesEntries = change.Entries!.Any(entry => entry.Old is not null);
        return !continuesEntries || !MayHoldComment(old, comments);
    }

    // A marker inside a string counts too, which only makes the edit more careful.
    private static bool MayHoldComment(SourceSpan span, CommentStyle comments)
    {
        for (int at = span.Start; at < span.End; at++)
        {
            if (comments.SkipComment(span.Source!, at) > at)
            {
                return true;
            }
        }

        return false;
    }
}
