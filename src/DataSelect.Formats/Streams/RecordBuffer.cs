using System.Text;

namespace DataSelect.Formats;

/// <summary>Takes a stream's bytes as they come and gives back runs of whole records, each read as a small document.</summary>
/// <remarks>It does no I/O itself, so that the blocking and the asynchronous readers share it.</remarks>
internal sealed class RecordBuffer(LoadOptions options, List<DataWarning> warnings)
{
    private const int MostWarnings = 100;
    private const int LongRecordBytes = 1 << 20;
    private const int InboxBytes = 64 * 1024;

    // A record is found to be too long one read after it has passed the limit, and decoding can make that read three times as long.
    private readonly BoundedBuffer _pending = new(256, Math.Min(options.Limits.MaxDocumentBytes, Array.MaxLength) + (3 * InboxBytes));
    private Decoder? _decoder;
    private IRecordSplitter? _splitter;
    private byte[]? _header;
    private int _headerLines;
    private int _nextLine = 1;
    private int _measuredBytes;
    private bool _isFirstRun = true;

    /// <summary>Where the next read goes. A run of this size stays clear of the large object heap.</summary>
    public byte[] Inbox { get; } = new byte[InboxBytes];

    public bool IsComplete { get; private set; }

    public long BytesRead { get; private set; }

    public TextEncoding? Encoding { get; private set; }

    /// <summary>Null until enough has come to tell it.</summary>
    public IDataFormat? Format { get; private set; } = options.FormatByName(options.Name);

    // Measuring a long record again after every read would take quadratic time.
    private bool IsWorthMeasuring =>
        IsComplete || _pending.Length <= LongRecordBytes || _pending.Length / 2 >= _measuredBytes || _pending.Length > options.Limits.MaxDocumentBytes;

    /// <summary>Takes <paramref name="count"/> bytes from the inbox; none means that the stream has ended.</summary>
    public void Accept(int count)
    {
        (IsComplete, BytesRead) = (count == 0, BytesRead + count);
        Append(Inbox.AsSpan(0, count));
        if (Encoding is null && (IsComplete || _pending.Length >= 200 || _pending.Bytes.Span is [not 0, .., (byte)'\n']))
        {
            byte[] start = _pending.Bytes.ToArray();
            Encoding = TextEncoding.Sniff(start, options.Encoding, options.Name);
            _decoder = Encoding.Encoding?.GetDecoder();
            _pending.Consume(start.Length);
            Append(start.AsSpan(Encoding.MarkLength));
        }

        if (Format is null && Encoding is not null && IsWorthMeasuring)
        {
            DetectFormat();
        }
    }

    /// <summary>The runs that are complete. If one is bad, the good records before the fault still come first.</summary>
    public IEnumerable<RecordRun> Drain()
    {
        if (Format is null || Encoding is null || !IsWorthMeasuring)
        {
            yield break;
        }

        if (!TakeHeader())
        {
            _measuredBytes = _pending.Length;
            yield break;
        }

        ReadOnlyMemory<byte> pending = _pending.Bytes;
        List<int> ends = RecordEnds(pending.Span);
        if (ends.Count > 0)
        {
            RecordRun? whole = TryRead(pending[..ends[^1]], ends.Count > 1);
            for (int i = 0; i < (whole is null ? ends.Count : 1); i++)
            {
                yield return whole ?? Read(pending[(i == 0 ? 0 : ends[i - 1])..ends[i]]);
            }

            _pending.Consume(ends[^1]);
        }

        _measuredBytes = _pending.Length;
    }

    private static int CountLines(ReadOnlySpan<byte> utf8) => utf8.Count((byte)'\n') is > 0 and int count ? count : utf8.Count((byte)'\r');

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (_decoder is null)
        {
            _pending.Append(bytes);
            return;
        }

        try
        {
            char[] text = new char[Encoding!.Encoding!.GetMaxCharCount(bytes.Length)];
            int length = _decoder.GetChars(bytes, text, flush: IsComplete);
            _pending.Append(System.Text.Encoding.UTF8.GetBytes(text, 0, length));
        }
        catch (DecoderFallbackException)
        {
            throw new DataFormatException($"{options.Name}: after line {_nextLine + _headerLines - 1}, some bytes are not valid {Encoding!.Name}");
        }
    }

    private void DetectFormat()
    {
        int wholeLines = IsComplete ? _pending.Length : _pending.Bytes.Span.LastIndexOf((byte)'\n') + 1;
        ReadOnlyMemory<byte> lines = HeadersReader.WithoutBinaryBody(_pending.Bytes[..wholeLines], format: null);
        SourceText sample = TextEncoding.PlainUtf8.Decode(lines, options.Name, 1, strict: false, []).Text;
        bool hasContent = CommentStyle.Hash.SkipTrivia(sample, 0) < sample.Length;
        if (hasContent || IsComplete)
        {
            Format = options.FormatByContent(sample);
            return;
        }

        CheckSize(_pending.Length);
        _measuredBytes = _pending.Length;
    }

    private bool TakeHeader()
    {
        if (_header is null && ((_splitter ??= Format!.CreateSplitter())?.MeasureHeader(_pending.Bytes.Span, IsComplete) ?? 0) is >= 0 and int length)
        {
            _header = _pending.Bytes[..length].ToArray();
            _headerLines = CountLines(_header);
            Format = _splitter?.SettledFormat ?? Format;
            _pending.Consume(length);
        }

        CheckSize(_header is null ? _pending.Length : 0);
        return _header is not null;
    }

    private List<int> RecordEnds(ReadOnlySpan<byte> pending)
    {
        List<int> ends = [];
        int end = 0;
        while (_splitter?.NextRecord(pending[end..]) is > 0 and int length)
        {
            CheckSize(length);
            ends.Add(end += length);
        }

        CheckSize(pending.Length - end);
        if (IsComplete && (end < pending.Length || _isFirstRun))
        {
            ends.Add(pending.Length);
        }

        return ends;
    }

    private void CheckSize(int recordBytes)
    {
        if (recordBytes > options.Limits.MaxDocumentBytes)
        {
            throw new LimitException($"{options.Name}: a record is larger than the size limit of {options.Limits.MaxDocumentBytes} bytes (--max-size)");
        }
    }

    private RecordRun? TryRead(ReadOnlyMemory<byte> records, bool canBeSplit)
    {
        try
        {
            return Read(records);
        }
        catch (DataFormatException) when (canBeSplit)
        {
            return null;
        }
    }

    // The header goes in front of every run, and the lines are numbered so that the records keep their own.
    private RecordRun Read(ReadOnlyMemory<byte> records)
    {
        byte[] bytes = [.. _header!, .. HeadersReader.WithoutBinaryBody(records, Format).Span];
        List<DataWarning> noticed = [];
        TextEncoding inBuffer = _decoder is null ? Encoding! : TextEncoding.PlainUtf8;
        (SourceText text, TextEncoding used) = inBuffer.Decode(bytes, options.Name, _nextLine, options.Strict, noticed);
        Encoding = _decoder is null ? used : Encoding;
        ParsedText parsed = ParsedText.Read(text, Format!, options.Strict, options.Limits);
        warnings.AddRange(noticed.Concat(parsed.Warnings)
            .Where(warning => _isFirstRun || warning.Location.Line >= _nextLine + _headerLines)
            .Take(Math.Max(0, MostWarnings - warnings.Count)));
        RecordRun run = new(parsed, Encoding!, _isFirstRun, _header!.Length > 0);
        (_nextLine, _isFirstRun) = (_nextLine + CountLines(records.Span), false);
        return run;
    }
}

/// <summary>Some consecutive records of a stream.</summary>
/// <param name="Text">The records, after a copy of the stream's header if it has one.</param>
/// <param name="Encoding">The encoding that they came in.</param>
/// <param name="IsFirst">Whether they start the stream.</param>
/// <param name="HasHeader">Whether the stream has a header.</param>
internal sealed record RecordRun(ParsedText Text, TextEncoding Encoding, bool IsFirst, bool HasHeader);
