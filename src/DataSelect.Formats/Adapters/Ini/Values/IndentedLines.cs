namespace DataSelect.Formats;

/// <summary>Reads a value that goes on in the lines that are indented further than its key.</summary>
/// <example>
/// <code>
/// key = first
///     second
/// </code>
/// </example>
internal static class IndentedLines
{
    /// <summary>The whole text and its end, given what stands beside the key and where that ends.</summary>
    public static (string Text, int End) Read(SourceText source, int entryStart, string first, int firstEnd)
    {
        List<string> lines = first.Length > 0 ? [first] : [];
        int end = firstEnd;
        while (Next(source, entryStart, end) is int next)
        {
            if (lines.Count > 0)
            {
                AddBlankLines(source, end, next, lines);
            }

            // These lines have no comments, since the requirements of setup.cfg hold " ; ".
            end = source.SkipSpacesBack(source.LineEnd(next));
            lines.Add(source.Slice(next, end));
        }

        return (string.Join('\n', lines), end);
    }

    /// <summary>Where the text of the next line starts, if that is indented further than the key.</summary>
    public static int? Next(SourceText source, int entryStart, int offset)
    {
        int next = IniFormat.CommentStyle.SkipTrivia(source, offset);
        if (next < source.Length && source.Column(next) > source.Column(entryStart))
        {
            return next;
        }

        return null;
    }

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
