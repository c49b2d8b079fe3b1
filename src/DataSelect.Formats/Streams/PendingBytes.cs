using System.Text;

namespace DataSelect.Formats;

/// <summary>
/// The bytes of a stream that have come and are not yet read, in a form in which records can be found.
/// </summary>
/// <remarks>
/// Input whose first bytes tell another encoding is turned into UTF-8 as it comes. Any other stays as it is, and
/// <see cref="Decode"/> may still find that it is not UTF-8.
/// </remarks>
/// <param name="options">The stream's name, encoding, strictness and size limit.</param>
/// <param name="readBytes">The most that is appended at a time.</param>
internal sealed class PendingBytes(LoadOptions options, int readBytes)
{
    // The buffer starts small, as many streams are short, and grows with the first read that needs more.
    private const int FirstBufferBytes = 256;

    // One byte of a legacy encoding can take three in UTF-8.
    private const int MostGrowthInDecoding = 3;

    private readonly BoundedBuffer _buffer = new(FirstBufferBytes, MostPendingBytes(options.Limits, readBytes));
    private Decoder? _decoder;

    /// <summary>The encoding that the stream came in; null until enough has come to tell it.</summary>
    public TextEncoding? SourceEncoding { get; private set; }

    public ReadOnlyMemory<byte> Bytes => _buffer.Bytes;

    public int Length => _buffer.Length;

    /// <exception cref="DecoderFallbackException">The bytes are not valid in <see cref="SourceEncoding"/>.</exception>
    public void Append(ReadOnlySpan<byte> bytes, bool isLast)
    {
        Store(bytes, isLast);
        if (SourceEncoding is null && (isLast || HasEnoughToSniff()))
        {
            SettleEncoding(isLast);
        }
    }

    /// <summary>Forgets the first bytes.</summary>
    public void Consume(int count) => _buffer.Consume(count);

    /// <summary>
    /// The text of bytes that were taken from here. If it takes a guess at the encoding, that holds from then on.
    /// </summary>
    public SourceText Decode(ReadOnlyMemory<byte> bytes, int firstLine, ICollection<DataWarning> warnings)
    {
        bool isUtf8Already = _decoder is not null;
        if (isUtf8Already)
        {
            return TextEncoding.PlainUtf8.Decode(bytes, options.Name, firstLine, options.Strict, warnings).Text;
        }

        DecodedText decoded = SourceEncoding!.Decode(bytes, options.Name, firstLine, options.Strict, warnings);
        SourceEncoding = decoded.Encoding;
        return decoded.Text;
    }

    // A record is found to be too long only one read after it has passed the limit.
    private static long MostPendingBytes(Limits limits, int readBytes)
    {
        long longestRecord = Math.Min(limits.MaxDocumentBytes, Array.MaxLength);
        return longestRecord + (readBytes * MostGrowthInDecoding);
    }

    // A whole line is enough, since a slow stream's first record must not wait for the next.
    private bool HasEnoughToSniff() =>
        Length >= EncodingSniffer.SampleBytes || Bytes.Span is [not 0, .., (byte)'\n'];

    // What has come so far is stored again, without its byte order mark and through the decoder.
    private void SettleEncoding(bool isLast)
    {
        byte[] start = Bytes.ToArray();
        SourceEncoding = EncodingSniffer.Sniff(start, options);
        _decoder = SourceEncoding.Encoding?.GetDecoder();

        _buffer.Consume(start.Length);
        Store(start.AsSpan(SourceEncoding.MarkLength), isLast);
    }

    private void Store(ReadOnlySpan<byte> bytes, bool isLast)
    {
        if (_decoder is null)
        {
            _buffer.Append(bytes);
            return;
        }

        char[] text = new char[SourceEncoding!.Encoding!.GetMaxCharCount(bytes.Length)];
        int length = _decoder.GetChars(bytes, text, flush: isLast);
        _buffer.Append(Encoding.UTF8.GetBytes(text, 0, length));
    }
}
