namespace DataSelect.Formats;

/// <summary>
/// Reads one run of records after another, each as a small document with the stream's header in front.
/// </summary>
/// <remarks>The lines are numbered so that the records keep the numbers that they have in the stream.</remarks>
internal sealed class RunParser(PendingBytes pending, StreamWarnings warnings)
{
    private byte[] _header = [];
    private int _headerLines;
    private int _recordLines;

    /// <summary>Null until the format is known, which it is before the first run.</summary>
    public FormatChoice? Choice { get; set; }

    /// <summary>Whether no run has been read yet.</summary>
    public bool IsAtStart { get; private set; } = true;

    /// <summary>The number of lines that have been read, those of the header included.</summary>
    public int LinesRead => _headerLines + _recordLines;

    public void SetHeader(ReadOnlySpan<byte> header)
    {
        _header = header.ToArray();
        _headerLines = CountLines(header);
    }

    /// <summary>Reads the next records. If that throws, the same place in the stream can be tried again.</summary>
    public RecordRun Read(ReadOnlyMemory<byte> records, IDataFormat format)
    {
        byte[] bytes = [.. _header, .. HeadersReader.WithoutBinaryHttpBody(records, format).Span];
        List<DataWarning> decodingWarnings = [];
        int firstLine = _recordLines + 1;
        SourceText source = Choice!.Remarked(pending.Decode(bytes, firstLine, decodingWarnings), firstLine);
        ParsedText text = Choice.Read(source, format);
        Keep(decodingWarnings);
        Keep(text.Warnings);

        RecordRun run = new(text, Choice, pending.SourceEncoding!, IsFirst: IsAtStart, HasHeader: _header.Length > 0);
        _recordLines += CountLines(records.Span);
        IsAtStart = false;
        return run;
    }

    private static int CountLines(ReadOnlySpan<byte> utf8)
    {
        int lineFeeds = utf8.Count((byte)'\n');
        if (lineFeeds > 0)
        {
            return lineFeeds;
        }

        return utf8.Count((byte)'\r');
    }

    private void Keep(IReadOnlyList<DataWarning> noticed)
    {
        foreach (DataWarning warning in noticed)
        {
            // Every run repeats the header, whose warnings count only once.
            bool isAboutRepeatedHeader = !IsAtStart && warning.Location.Line <= LinesRead;
            if (!isAboutRepeatedHeader)
            {
                warnings.Add(warning);
            }
        }
    }
}
