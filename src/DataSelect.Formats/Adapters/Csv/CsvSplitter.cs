namespace DataSelect.Formats;

/// <summary>Cuts a CSV stream at the line ends that are outside quotes.</summary>
internal sealed class CsvSplitter(CsvFormat format) : IRecordSplitter
{
    private const int NeedsMoreForHeader = -1;
    private const int NeedsMoreForRecord = 0;
    private const int LinesThatMayBeTitles = 3;

    private char _delimiter;

    public IDataFormat? SettledFormat { get; private set; }

    public int MeasureHeader(ReadOnlySpan<byte> utf8, bool isComplete)
    {
        ReadOnlySpan<byte> wholeLines = isComplete ? utf8 : WithoutUnfinishedLine(utf8);
        SourceText sample = new(wholeLines.ToArray());
        CsvDialect dialect = CsvDetection.DialectOf(sample, format, strict: false);
        _delimiter = dialect.Delimiter;

        int headerEnd = dialect.Start;
        if (format.HasHeader)
        {
            headerEnd = SkipHeaderRow(utf8, dialect.Start);
        }

        bool headerIsUnfinished = format.HasHeader && headerEnd == dialect.Start;
        bool canSettle = !headerIsUnfinished && ShowsDialect(sample, utf8[..headerEnd]);
        if (!isComplete && !canSettle)
        {
            return NeedsMoreForHeader;
        }

        SettledFormat = format with { Settled = dialect };
        return headerIsUnfinished ? utf8.Length : headerEnd;
    }

    public int NextRecord(ReadOnlySpan<byte> utf8)
    {
        int at = 0;
        while (true)
        {
            int distance = utf8[at..].IndexOfAny("\"\n\r"u8);
            if (distance < 0)
            {
                return NeedsMoreForRecord;
            }

            at += distance;
            if (utf8[at] != '"')
            {
                return SkipLineEnd(utf8, at);
            }

            // A quote in the middle of a cell, as in 5" nail, opens nothing.
            bool startsCell = at == 0 || utf8[at - 1] == _delimiter;
            if (!startsCell)
            {
                at++;
                continue;
            }

            at = CsvSyntax.QuotedEnd(utf8, at);
            if (at < 0)
            {
                return NeedsMoreForRecord;
            }
        }
    }

    private static int SkipLineEnd(ReadOnlySpan<byte> utf8, int at)
    {
        int length = LineSplitter.FirstLine(utf8[at..]);
        if (length == NeedsMoreForRecord)
        {
            return NeedsMoreForRecord;
        }

        return at + length;
    }

    private static ReadOnlySpan<byte> WithoutUnfinishedLine(ReadOnlySpan<byte> utf8)
    {
        int lastLineStart = utf8.LastIndexOfAny("\n\r"u8) + 1;
        return utf8[..lastLineStart];
    }

    /// <summary>Just past the first record that is not blank, or past the last whole one when all are.</summary>
    private int SkipHeaderRow(ReadOnlySpan<byte> utf8, int start)
    {
        int end = start;
        while (true)
        {
            int length = NextRecord(utf8[end..]);
            if (length == NeedsMoreForRecord)
            {
                return end;
            }

            ReadOnlySpan<byte> record = utf8.Slice(end, length).TrimEnd("\r\n"u8);
            end += length;
            if (!CsvSyntax.IsBlank(record, _delimiter))
            {
                return end;
            }
        }
    }

    // A first row without a delimiter may be a title, which only the rows below it can show.
    private bool ShowsDialect(SourceText sample, ReadOnlySpan<byte> header)
    {
        int linesToPass = header.Contains((byte)_delimiter) ? 1 : LinesThatMayBeTitles;
        return sample.Lines().Skip(linesToPass).Any(line => !sample.IsBlankLine(line));
    }
}
