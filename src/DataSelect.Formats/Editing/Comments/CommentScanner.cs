namespace DataSelect.Formats;

/// <summary>The two ways in which formats tell their comments from the rest of a text.</summary>
internal static class CommentScanner
{
    /// <summary>For formats in which a comment can start anywhere outside values and quoted keys.</summary>
    /// <param name="source">The text.</param>
    /// <param name="style">How comments are spelled.</param>
    /// <param name="values">The ranges that hold values.</param>
    /// <param name="hasBareWords">Whether a marker or a quote within a word is only a part of it.</param>
    public static IEnumerable<SourceSpan> Between(
        SourceText source, CommentStyle style, IEnumerable<(int Start, int End)> values, bool hasBareWords = false)
    {
        int at = 0;
        foreach ((int start, int end) in values.Order().Append((source.Length, source.Length)))
        {
            while (at < start)
            {
                bool isInWord = hasBareWords && at > 0 && !source.IsBlank(at - 1);
                int commentEnd = isInWord ? at : style.SkipComment(source, at);
                if (commentEnd > at)
                {
                    yield return SpanOf(source, at, commentEnd);
                    at = commentEnd;
                }
                else
                {
                    at = SkipQuotesOrByte(source, at, start, isInWord);
                }
            }

            at = Math.Max(at, end);
        }
    }

    /// <summary>The same, where the values are the spans of the scalars.</summary>
    public static IEnumerable<SourceSpan> BetweenScalars(Outline outline, CommentStyle style) =>
        Between(outline.Source, style, outline.Scalars.Select(scalar => (scalar.Span.Start, scalar.Span.End)));

    /// <summary>For formats in which a comment has a line of its own, or follows an entry.</summary>
    public static IEnumerable<SourceSpan> ByLines(Outline outline, CommentStyle style)
    {
        SourceText source = outline.Source;
        IEnumerable<int> places = source.Lines().Concat(outline.ByPlace.Keys);
        foreach (int start in places.Select(offset => source.SkipSpaces(offset)).Order().Distinct())
        {
            int end = style.SkipComment(source, start);
            if (end > start && !IsPartOfValue(outline, start, end))
            {
                yield return SpanOf(source, start, end);
            }
        }
    }

    public static SourceSpan SpanOf(SourceText source, int start, int end) => new(source, start, start, end);

    // Some readers skip a comment among the lines of a value, and others take it for text.
    private static bool IsPartOfValue(Outline outline, int start, int end)
    {
        int previous = outline.IndexFrom(start) - 1;
        if (previous < 0 || outline.Entries[previous] is not { Node: ScalarNode value } entry || entry.End <= start)
        {
            return false;
        }

        string line = outline.Source.Slice(start, Math.Min(end, entry.End)).TrimEnd('\\', ' ', '"', '\'');
        return line.Contains('\\', StringComparison.Ordinal) || value.Text.Contains(line, StringComparison.Ordinal);
    }

    // A quote that is not closed before the next value was no quote.
    private static int SkipQuotesOrByte(SourceText source, int at, int nextValue, bool isInWord)
    {
        char quote = source[at];
        bool followsBracket = source[at - 1] is '{' or '[' or ',';
        if (!QuotedText.IsQuote(quote) || (isInWord && !followsBracket))
        {
            return at + 1;
        }

        for (int inside = at + 1; inside < nextValue && !source.IsLineEnd(inside); inside++)
        {
            if (source[inside] == quote)
            {
                return inside + 1;
            }

            if (quote == '"' && source[inside] == '\\')
            {
                inside++;
            }
        }

        return at + 1;
    }
}
