using CsvHelper;

namespace DataSelect.Formats;

/// <summary>How one CSV file is laid out.</summary>
/// <param name="Delimiter">The character between cells.</param>
/// <param name="Start">Where the table starts, after any <c>sep=</c> line and title rows.</param>
/// <param name="TitleStart">Where the title rows start, or -1 when there are none.</param>
internal sealed record CsvDialect(char Delimiter, int Start, int TitleStart = -1)
{
    public const string Delimiters = ",;\t|";

    private const int SampleRows = 40;
    private const int MostTitleRows = 10;

    public static CsvDialect Detect(SourceText source, CsvFormat format, bool strict = false) => format.Settled ?? Best(source, format, strict).Dialect;

    public static int Recognize(SourceText sample, CsvFormat format)
    {
        (CsvDialect dialect, int agreeing, int width, int rows) = Best(sample, format, strict: false);
        bool isSeparated = dialect.Start > 0 && dialect.TitleStart < 0 && sample.Utf8[..dialect.Start].IndexOf("="u8) >= 0;
        return (dialect.Delimiter == '\t') != (format.UsualDelimiter == '\t') ? 0
            : isSeparated ? 88
            : width < 2 || agreeing * 2 <= rows || sample[sample.SkipWhitespace(0)] is '{' or '[' or '#' ? 0
            : agreeing == rows && rows > 1 ? 58 : 40;
    }

    public static CsvReaderOptions ReaderOptions(char delimiter) => new() { Separator = delimiter, HasHeader = false, DetectSeparatorHint = false };

    /// <summary>Whether a record has nothing but delimiters and spaces, as the rows that spreadsheets pad with.</summary>
    public static bool IsBlank(ReadOnlySpan<byte> record, char delimiter) => !record.ContainsAnyExcept((byte)delimiter, (byte)' ');

    private static Guess Best(SourceText source, CsvFormat format, bool strict)
    {
        int quote = source[0] == '"' ? 1 : 0;
        if ((source.Has(quote, "sep=") || source.Has(quote, "SEP=")) && source[quote + 4] is > '\0' and < '\x7F' and not ('"' or '\n' or '\r')
            && source.IsLineEnd(5 + (2 * quote)))
        {
            return Try(source, format.Delimiter ?? source[quote + 4], source.NextLine(0), format.HasHeader && !strict);
        }

        char usual = format.Delimiter ?? format.UsualDelimiter;
        Guess fallback = Try(source, usual, 0, format.HasHeader && !strict);
        if (format.Delimiter is not null || (usual == '\t' && fallback.Width > 1))
        {
            return fallback;
        }

        // The delimiter under which the most rows are as wide as the first wins.
        return Delimiters.Select(delimiter => delimiter == usual ? fallback : Try(source, delimiter, 0, format.HasHeader && !strict))
            .Where(guess => guess.Width > 1)
            .OrderByDescending(guess => guess.Agreeing)
            .ThenBy(guess => guess.BreaksQuotes)
            .ThenBy(guess => guess.Dialect.Start)
            .ThenByDescending(guess => guess.Width)
            .DefaultIfEmpty(fallback)
            .First();
    }

    private static Guess Try(SourceText source, char delimiter, int start, bool mayHaveTitle)
    {
        List<Row> rows = [];
        bool breaksQuotes = false;
        CsvReaderOptions options = ReaderOptions(delimiter) with
        {
            // The sample may stop inside a quote.
            OnMalformedRecord = fault => breaksQuotes |= fault.Reason != CsvMalformedReason.UnterminatedQuote,
        };
        using CsvReader reader = CsvReader.Create(source.Memory[start..Math.Min(source.Length, start + (1 << 20))], options);
        while (rows.Count < SampleRows && reader.Read())
        {
            if (!IsBlank(reader.RawRecord, delimiter))
            {
                int offset = start + (int)reader.ByteOffset;
                rows.Add(new Row(offset, source.NextLine(offset + reader.RawRecord.Length), reader.Current.ToArray()));
            }
        }

        int header = mayHaveTitle ? FindHeader(rows) : 0;
        int width = rows.Count == 0 ? 0 : rows[header].Cells.Length;
        CsvDialect dialect = header == 0 ? new(delimiter, start) : new(delimiter, rows[header].Start, rows[0].Start);
        return new Guess(dialect, rows.Skip(header).Count(row => row.Cells.Length == width), width, rows.Count - header) { BreaksQuotes = breaksQuotes };
    }

    // Titles are rows that say less than the full header below them, which in turn has data of its own width.
    private static int FindHeader(List<Row> rows)
    {
        for (int header = 1; header < Math.Min(rows.Count - 1, MostTitleRows + 1); header++)
        {
            (Row above, string[] names) = (rows[header - 1], rows[header].Cells);
            bool isSetApart = above.Next < rows[header].Start;
            bool IsTitle(Row row) => row.Filled < names.Length && (isSetApart || (row.Filled == 1 && row.Cells[0].Length > 0 && (row.Cells.Length == 1 || names.Length > 2)));
            if (names.Length > 1 && rows[header].Filled == names.Length && ScalarNode.Infer(names[0]).Kind == NodeKind.String
                && (isSetApart || above.Cells.Length == 1 || Array.TrueForAll(names, name => ScalarNode.Infer(name).Kind == NodeKind.String))
                && rows.Take(header).All(IsTitle) && rows.Skip(header + 1).Count(row => row.Cells.Length == names.Length) * 2 > rows.Count - header - 1)
            {
                return header;
            }
        }

        return 0;
    }

    private sealed record Row(int Start, int Next, string[] Cells)
    {
        public int Filled { get; } = Cells.Count(cell => cell.Trim().Length > 0);
    }

    private readonly record struct Guess(CsvDialect Dialect, int Agreeing, int Width, int Rows)
    {
        /// <summary>Whether this delimiter leaves a quote in the middle of a cell.</summary>
        public bool BreaksQuotes { get; init; }
    }
}
