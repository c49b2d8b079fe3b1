namespace DataSelect.Formats;

/// <summary>Reads the values of every dialect but git's: in quotes, or bare and perhaps on several lines.</summary>
internal static class IniValues
{
    public static ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        SourceText source = context.Source;
        int start = source.SkipSpaces(afterSeparator);
        int quotedEnd = IniText.QuotedEnd(source, start);
        if (quotedEnd >= 0)
        {
            string text = Unquote(source, start, quotedEnd);
            return ScalarNode.Create(NodeKind.String, text, context.Span(entryStart, start, quotedEnd));
        }

        // An empty value stands directly after the separator, before any blanks.
        int end = IniText.ContentEnd(source, afterSeparator);
        return ReadBare(context, entryStart, Math.Min(start, end), end);
    }

    // Backslashes are escapes only beside an escaped quote, so that Windows paths stay as they are.
    private static string Unquote(SourceText source, int start, int end)
    {
        string inside = source.Slice(start + 1, end - 1);
        bool hasEscapedQuote = inside.Contains(source[start], StringComparison.Ordinal);
        if (!hasEscapedQuote)
        {
            return inside;
        }

        string[] betweenBackslashes = inside.Split(@"\\");
        return string.Join('\\', betweenBackslashes.Select(UnescapeQuotes));
    }

    private static string UnescapeQuotes(string text) => text.Replace("\\\"", "\"", StringComparison.Ordinal);

    // As in Python, a line that is indented further than the key continues its value:
    //
    //   key = first
    //       second
    private static ScalarNode ReadBare(ReadContext context, int entryStart, int start, int end)
    {
        SourceText source = context.Source;
        List<string> lines = [];
        bool startsBesideKey = end > start;
        if (startsBesideKey)
        {
            lines.Add(source.Slice(start, end));
        }

        int next = NextIndentedLine(source, entryStart, end);
        bool continues = next >= 0 && !IsHeaderOrEntry(source, next, startsBesideKey);
        while (continues)
        {
            if (lines.Count > 0)
            {
                AddBlankLines(source, end, next, lines);
            }

            // These lines have no comments, since the requirements of setup.cfg hold " ; ".
            end = source.SkipSpacesBack(source.LineEnd(next));
            lines.Add(source.Slice(next, end));
            next = NextIndentedLine(source, entryStart, end);
            continues = next >= 0;
        }

        return ScalarNode.Create(NodeKind.String, string.Join('\n', lines), context.Span(entryStart, start, end));
    }

    /// <summary>Where the text of the next line starts, if that is indented further than the key; else -1.</summary>
    private static int NextIndentedLine(SourceText source, int entryStart, int offset)
    {
        int next = IniFormat.CommentStyle.SkipTrivia(source, offset);
        if (next < source.Length && source.Column(next) > source.Column(entryStart))
        {
            return next;
        }

        return -1;
    }

    // Files with uneven indentation exist, so the first indented line may still be a header or an entry of its own.
    // Below a key that has no value yet, "a = 1" is the value.
    private static bool IsHeaderOrEntry(SourceText source, int start, bool keyHasValue) =>
        IniText.HeaderEnd(source, start) >= 0 || (keyHasValue && IniText.IsAssignment(source, start));

    // Blank lines inside a value are part of it, but comment lines are not.
    private static void AddBlankLines(SourceText source, int previousEnd, int nextStart, List<string> lines)
    {
        int nextLine = source.LineStart(nextStart);
        for (int line = source.NextLine(previousEnd); line < nextLine; line = source.NextLine(line))
        {
            if (source.IsBlankLine(line))
            {
                lines.Add("");
            }
        }
    }
}
