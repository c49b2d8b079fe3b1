namespace DataSelect.Formats;

/// <summary>Finds the rows, such as <c>Sales in March</c>, that an exported report has above its header.</summary>
/// <remarks>Titles say less than the full header below them, which in turn has data of its own width.</remarks>
internal static class CsvTitles
{
    private const int MostTitleRows = 10;

    // With two columns, a title padded to "Sales," looks just like a header that lacks its second name.
    private const int FewestColumnsForPaddedTitle = 3;

    /// <summary>How many of the first rows are titles, which is also the index of the header.</summary>
    public static int Count(List<CsvSampleRow> rows)
    {
        // The last row cannot be the header, because it has no data below it.
        for (int index = 1; index <= MostTitleRows && index < rows.Count - 1; index++)
        {
            if (IsHeaderBelowTitles(rows, index))
            {
                return index;
            }
        }

        return 0;
    }

    private static bool IsHeaderBelowTitles(List<CsvSampleRow> rows, int index)
    {
        CsvSampleRow header = rows[index];
        if (!CouldBeHeader(header))
        {
            return false;
        }

        // Unless the layout shows where the title ends, a number in any cell marks the row as data.
        CsvSampleRow above = rows[index - 1];
        bool followsBlankRow = above.NextLine < header.Start;
        bool layoutShowsTitle = followsBlankRow || above.Width == 1;
        if (!layoutShowsTitle && !Array.TrueForAll(header.Cells, IsText))
        {
            return false;
        }

        bool hasOnlyTitlesAbove = rows.Take(index).All(row => IsTitle(row, header, followsBlankRow));
        return hasOnlyTitlesAbove && MostRowsBelowAgree(rows, index);
    }

    private static bool CouldBeHeader(CsvSampleRow row)
    {
        bool isFull = row.FilledCells == row.Width;
        return row.Width > 1 && isFull && IsText(row.Cells[0]);
    }

    private static bool IsText(string cell) => ScalarNode.Infer(cell).Kind == NodeKind.String;

    private static bool IsTitle(CsvSampleRow row, CsvSampleRow header, bool headerFollowsBlankRow)
    {
        if (row.FilledCells >= header.Width)
        {
            return false;
        }

        if (headerFollowsBlankRow)
        {
            return true;
        }

        bool fillsOnlyFirstCell = row.FilledCells == 1 && row.Cells[0].Length > 0;
        if (!fillsOnlyFirstCell)
        {
            return false;
        }

        return row.Width == 1 || header.Width >= FewestColumnsForPaddedTitle;
    }

    private static bool MostRowsBelowAgree(List<CsvSampleRow> rows, int headerIndex)
    {
        int width = rows[headerIndex].Width;
        int firstDataRow = headerIndex + 1;
        int dataRows = rows.Count - firstDataRow;
        int agreeingRows = rows.Skip(firstDataRow).Count(row => row.Width == width);
        return agreeingRows > dataRows / 2;
    }
}
