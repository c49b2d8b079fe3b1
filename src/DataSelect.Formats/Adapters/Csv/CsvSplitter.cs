namespace DataSelect.Formats;

/// <summary>Cuts a CSV stream at the line ends that are outside quotes.</summary>
internal sealed class CsvSplitter(CsvFormat format) : IRecordSplitter
{
    private const int DetectionLines = 3;

    private char _delimiter;

    public IDataFormat? SettledFormat { get; private set; }

    /// <summary>Just past the quoted cell that opens at <paramref name="start"/>, or -1.</summary>
    public static int QuotedEnd(ReadOnlySpan<byte> utf8, int start)
    {
        for (int at = start + 1; utf8[at..].IndexOf((byte)'"') is >= 0 and int found; at++)
        {
            at += found + 1;
            if (at == utf8.Length || utf8[at] != '"')
            {
                return at;
            }
        }

        return -1;
    }

    public int MeasureHeader(ReadOnlySpan<byte> utf8, bool isComplete)
    {
        SourceText sample = new(isComplete ? utf8.ToArray() : utf8[..(utf8.LastIndexOfAny("\n\r"u8) + 1)].ToArray());
        CsvDialect dialect = CsvDialect.Detect(sample, format);
        _delimiter = dialect.Delimiter;
        int end = dialect.Start;
        for (int length; format.HasHeader && (length = NextRecord(utf8[end..])) > 0;)
        {
            end += length;
            if (!CsvDialect.IsBlank(utf8[(end - length)..end].TrimEnd("\r\n"u8), _delimiter))
            {
                break;
            }
        }

        // A first row without a delimiter may be a title, which only the rows below it can show.
        bool isSure = sample.Lines().Skip(utf8[..end].Contains((byte)_delimiter) ? 1 : DetectionLines).Any(line => !sample.IsBlankLine(line));
        if (!isComplete && (!isSure || (format.HasHeader && end == dialect.Start)))
        {
            return -1;
        }

        SettledFormat = format with { Settled = dialect };
        return format.HasHeader && end == dialect.Start ? utf8.Length : end;
    }

    public int NextRecord(ReadOnlySpan<byte> utf8)
    {
        for (int at = 0; utf8[at..].IndexOfAny("\"\n\r"u8) is >= 0 and int found;)
        {
            at += found;
            if (utf8[at] != '"')
            {
                return LineSplitter.FirstLine(utf8[at..]) is > 0 and int lineEnd ? at + lineEnd : 0;
            }

            at = at == 0 || utf8[at - 1] == _delimiter ? QuotedEnd(utf8, at) : at + 1;
            if (at < 0)
            {
                break;
            }
        }

        return 0;
    }
}
