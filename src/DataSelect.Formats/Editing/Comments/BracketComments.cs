namespace DataSelect.Formats;

/// <summary>Where the comment of a value goes in formats that have brackets.</summary>
internal static class BracketComments
{
    /// <summary>After the opening bracket if the entries start on a later line, else after the value.</summary>
    public static int PlaceOf(Node entry)
    {
        if (BreaksAfterBracket(entry))
        {
            return entry.Span.Start + 1;
        }

        return entry.Span.End;
    }

    private static bool BreaksAfterBracket(Node entry)
    {
        SourceSpan span = entry.Span;
        if (entry is ScalarNode || span.Source is not { } source || !source.SpansLines(span.Start, span.End))
        {
            return false;
        }

        return entry.Children.IsEmpty || source.SpansLines(span.Start, entry.Children[0].Span.EntryStart);
    }
}
