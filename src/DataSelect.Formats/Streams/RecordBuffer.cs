using System.Text;

namespace DataSelect.Formats;

/// <summary>
/// Takes a stream's bytes as they come and gives back runs of whole records, each read as a small document.
/// </summary>
/// <remarks>It does no I/O itself, so that the blocking and the asynchronous readers share it.</remarks>
internal sealed class RecordBuffer
{
    private const int InboxBytes = 64 * 1024;
    private const int LongRecordBytes = 1024 * 1024;

    private readonly LoadOptions _options;
    private readonly PendingBytes _pending;
    private readonly RunParser _parser;

    // Null for a format without records, whose whole input is one.
    private IRecordSplitter? _splitter;
    private bool _hasTakenHeader;

    // How many bytes were left pending by the last search for a format, a header or records.
    private int _searchedBytes;

    public RecordBuffer(LoadOptions options, StreamWarnings warnings)
    {
        _options = options;
        _pending = new PendingBytes(options, InboxBytes);
        _parser = new RunParser(_pending, warnings);
        _parser.Choice = FormatChoice.ByName(options);
        Format = _parser.Choice?.Format;
    }

    /// <summary>Where the next read goes. A run of this size stays clear of the large object heap.</summary>
    public byte[] Inbox { get; } = new byte[InboxBytes];

    public bool IsComplete { get; private set; }

    public long BytesRead { get; private set; }

    /// <summary>Null until enough has come to tell it.</summary>
    public IDataFormat? Format { get; private set; }

    /// <summary>Takes <paramref name="count"/> bytes from the inbox; none means that the stream has ended.</summary>
    public void Accept(int count)
    {
        IsComplete = count == 0;
        BytesRead += count;
        try
        {
            _pending.Append(Inbox.AsSpan(0, count), isLast: IsComplete);
        }
        catch (DecoderFallbackException)
        {
            string encoding = _pending.SourceEncoding!.Name;
            throw new DataFormatException(
                $"{_options.Name}: after line {_parser.LinesRead}, some bytes are not valid {encoding}");
        }

        if (Format is null && IsWorthSearching())
        {
            DetectFormat();
        }
    }

    /// <summary>
    /// The runs that are complete. If one is bad, the good records before the fault still come first.
    /// </summary>
    public IEnumerable<RecordRun> Drain()
    {
        if (Format is null || !IsWorthSearching())
        {
            yield break;
        }

        if (!_hasTakenHeader && !TryTakeHeader(Format))
        {
            WaitForMore();
            yield break;
        }

        List<int> ends = FindRecordEnds(_pending.Bytes.Span);
        if (ends.Count > 0)
        {
            foreach (RecordRun run in ReadRuns(ends, Format))
            {
                yield return run;
            }

            _pending.Consume(ends[^1]);
        }

        _searchedBytes = _pending.Length;
    }

    private bool IsWorthSearching()
    {
        if (_pending.SourceEncoding is null)
        {
            return false;
        }

        if (IsComplete || _pending.Length <= LongRecordBytes)
        {
            return true;
        }

        // Searching a long record again after every read would take quadratic time.
        bool hasDoubled = _pending.Length / 2 >= _searchedBytes;
        bool isPastLimit = _pending.Length > _options.Limits.MaxDocumentBytes;
        return hasDoubled || isPastLimit;
    }

    private void WaitForMore()
    {
        CheckSize(_pending.Length);
        _searchedBytes = _pending.Length;
    }

    private void DetectFormat()
    {
        // The output of "curl -i" may end in an image, which could not be decoded.
        ReadOnlyMemory<byte> lines = HeadersReader.WithoutBinaryHttpBody(WholeLines(), format: null);
        SourceText sample =
            TextEncoding.PlainUtf8.Decode(lines, _options.Name, firstLine: 1, strict: false, warnings: []).Text;

        bool hasOnlyCommentsOrSpace = CommentStyle.Hash.SkipTrivia(sample, 0) >= sample.Length;
        if (hasOnlyCommentsOrSpace && !IsComplete)
        {
            WaitForMore();
            return;
        }

        _parser.Choice = FormatChoice.ByContent(sample, _options);
        Format = _parser.Choice.Format;
    }

    private ReadOnlyMemory<byte> WholeLines()
    {
        if (IsComplete)
        {
            return _pending.Bytes;
        }

        int end = _pending.Bytes.Span.LastIndexOf((byte)'\n') + 1;
        return _pending.Bytes[..end];
    }

    /// <summary>Returns false when the header has not all come yet. Most formats have an empty one.</summary>
    private bool TryTakeHeader(IDataFormat format)
    {
        _splitter ??= format.CreateSplitter();
        int length = _splitter?.MeasureHeader(_pending.Bytes.Span, IsComplete) ?? 0;
        if (length < 0)
        {
            return false;
        }

        _parser.SetHeader(_pending.Bytes.Span[..length]);
        _hasTakenHeader = true;
        Format = _splitter?.SettledFormat ?? format;
        _pending.Consume(length);
        return true;
    }

    private List<int> FindRecordEnds(ReadOnlySpan<byte> pending)
    {
        List<int> ends = [];
        int end = 0;
        while (_splitter is not null)
        {
            int length = _splitter.NextRecord(pending[end..]);
            if (length <= 0)
            {
                break;
            }

            CheckSize(length);
            end += length;
            ends.Add(end);
        }

        int restBytes = pending.Length - end;
        CheckSize(restBytes);

        // The end of the stream ends its last record. Even a stream without any record gives one run.
        if (IsComplete && (restBytes > 0 || _parser.IsAtStart))
        {
            ends.Add(pending.Length);
        }

        return ends;
    }

    /// <summary>
    /// All the records as one run or, if one of them is bad, each as a run of its own up to that one.
    /// </summary>
    private IEnumerable<RecordRun> ReadRuns(List<int> ends, IDataFormat format)
    {
        ReadOnlyMemory<byte> records = _pending.Bytes[..ends[^1]];
        RecordRun? all = TryRead(records, format, canBeSplit: ends.Count > 1);
        if (all is not null)
        {
            yield return all;
            yield break;
        }

        int start = 0;
        foreach (int end in ends)
        {
            yield return _parser.Read(records[start..end], format);
            start = end;
        }
    }

    private RecordRun? TryRead(ReadOnlyMemory<byte> records, IDataFormat format, bool canBeSplit)
    {
        try
        {
            return _parser.Read(records, format);
        }
        catch (DataFormatException) when (canBeSplit)
        {
            return null;
        }
    }

    private void CheckSize(int recordBytes)
    {
        long limit = _options.Limits.MaxDocumentBytes;
        if (recordBytes > limit)
        {
            throw new LimitException(
                $"{_options.Name}: a record is larger than the size limit of {limit} bytes (--max-size)");
        }
    }
}
