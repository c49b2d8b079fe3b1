namespace DataSelect.Formats;

/// <summary>Finds the lines such as <c># Exported: 2024-05-01</c> that some programs write above a table.</summary>
internal static class CsvComments
{
    /// <summary>Where the table starts below them, which is <paramref name="start"/> when there are none.</summary>
    public static int Skip(SourceText source, int start, char delimiter)
    {
        int lastComment = -1;
        int below = start;
        for (int at = source.SkipWhitespace(start); source[at] == '#'; at = source.SkipWhitespace(below))
        {
            lastComment = source.LineStart(at);
            below = source.NextLine(at);
        }

        int firstRow = source.SkipWhitespace(below);
        if (lastComment < 0 || firstRow >= source.Length)
        {
            return start;
        }

        string[] rowCells = CellsAt(source, firstRow, delimiter);
        if (rowCells.Length == 1)
        {
            return start;
        }

        string[] lastCells = CellsAt(source, lastComment, delimiter);
        if (!IsHeader(lastCells, rowCells))
        {
            return source.LineStart(firstRow);
        }

        return FirstOfSameWidth(source, start, delimiter, lastCells.Length);
    }

    // A header may start with the mark too, as in "#,name" and "# of items,name".
    private static bool IsHeader(string[] cells, string[] cellsBelow)
    {
        bool isPadded = cells[^1].Length == 0 && cellsBelow[^1].Length > 0;
        bool isSentence = cells[^1].StartsWith(' ') && !cellsBelow[^1].StartsWith(' ');
        bool startsWithName = cells.Length > 1 && !cells[0].StartsWith("# ", StringComparison.Ordinal);
        return (startsWithName || cells.Length == cellsBelow.Length) && !isPadded && !isSentence;
    }

    // Rows may start with the mark as well, as colours do, so the header is the first line that is as wide as they.
    private static int FirstOfSameWidth(SourceText source, int start, char delimiter, int width)
    {
        int line = start;
        while (CellsAt(source, line, delimiter).Length != width)
        {
            line = source.NextLine(line);
        }

        return line;
    }

    private static string[] CellsAt(SourceText source, int start, char delimiter)
    {
        string line = source.Slice(start, source.LineEnd(start));

        // Every other piece stands in quotes, where a delimiter is text.
        IEnumerable<string> pieces = line.Split('"').Select((piece, index) => index % 2 == 0 ? piece : "quoted");
        return string.Concat(pieces).Split(delimiter);
    }
}
