using CsvHelper;

namespace DataSelect.Formats;

/// <summary>How well the first rows of a text read under one delimiter.</summary>
/// <param name="Dialect">The delimiter, and where the table starts under it.</param>
/// <param name="Width">The number of cells in the table's first row.</param>
/// <param name="Rows">How many rows were sampled, apart from titles and blank rows.</param>
/// <param name="AgreeingRows">How many of those have that width.</param>
/// <param name="BreaksQuotes">Whether this delimiter leaves a quote in the middle of a cell.</param>
internal sealed record CsvGuess(CsvDialect Dialect, int Width, int Rows, int AgreeingRows, bool BreaksQuotes)
{
    private const int MostSampleRows = 40;
    private const int MostSampleBytes = 1024 * 1024;

    public bool HasSeveralColumns => Width > 1;

    public bool MostRowsAgree => AgreeingRows > Rows / 2;

    public static CsvGuess Try(SourceText source, char delimiter, int start, bool mayHaveTitle)
    {
        int belowComments = mayHaveTitle ? CsvComments.Skip(source, start, delimiter) : start;
        List<CsvSampleRow> rows = ReadSample(source, delimiter, belowComments, out bool breaksQuotes);
        int titleRows = mayHaveTitle ? CsvTitles.Count(rows) : 0;

        CsvDialect dialect = new(delimiter, start);
        if (titleRows > 0)
        {
            dialect = new CsvDialect(delimiter, rows[titleRows].Start, TitleStart: rows[0].Start);
        }

        if (belowComments > start)
        {
            dialect = new CsvDialect(delimiter, Math.Max(belowComments, dialect.Start), TitleStart: start);
        }

        int width = rows.Count == 0 ? 0 : rows[titleRows].Width;
        int agreeingRows = rows.Skip(titleRows).Count(row => row.Width == width);
        return new CsvGuess(dialect, width, Rows: rows.Count - titleRows, agreeingRows, breaksQuotes);
    }

    /// <summary>The most agreeing rows win. Ties go to whole quotes, then less title, then more columns.</summary>
    public bool IsBetterThan(CsvGuess other)
    {
        if (AgreeingRows != other.AgreeingRows)
        {
            return AgreeingRows > other.AgreeingRows;
        }

        if (BreaksQuotes != other.BreaksQuotes)
        {
            return !BreaksQuotes;
        }

        if (Dialect.Start != other.Dialect.Start)
        {
            return Dialect.Start < other.Dialect.Start;
        }

        return Width > other.Width;
    }

    private static List<CsvSampleRow> ReadSample(SourceText source, char delimiter, int start, out bool breaksQuotes)
    {
        bool sawBrokenQuote = false;
        void NoteFault(CsvMalformedRecord fault)
        {
            // An open quote proves nothing, because the sample may stop inside one.
            if (fault.Reason != CsvMalformedReason.UnterminatedQuote)
            {
                sawBrokenQuote = true;
            }
        }

        int end = Math.Min(source.Length, start + MostSampleBytes);
        CsvReaderOptions options = CsvSyntax.ReaderOptions(delimiter) with { OnMalformedRecord = NoteFault };
        using CsvReader reader = CsvReader.Create(source.Memory[start..end], options);

        List<CsvSampleRow> rows = [];
        while (rows.Count < MostSampleRows && reader.Read())
        {
            if (CsvSyntax.IsBlank(reader.RawRecord, delimiter))
            {
                continue;
            }

            int rowStart = start + (int)reader.ByteOffset;
            int nextLine = source.NextLine(rowStart + reader.RawRecord.Length);
            rows.Add(new CsvSampleRow(rowStart, nextLine, reader.Current.ToArray()));
        }

        breaksQuotes = sawBrokenQuote;
        return rows;
    }
}
