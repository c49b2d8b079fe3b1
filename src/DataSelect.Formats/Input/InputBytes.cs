namespace DataSelect.Formats;

/// <summary>Reads a whole input into one array, within the limit on a document's size.</summary>
internal sealed class InputBytes
{
    private const int FirstBytes = 16 * 1024;

    private readonly Stream _stream;
    private readonly long _limit;
    private readonly string? _name;
    private readonly BoundedBuffer _buffer;

    private InputBytes(Stream stream, Limits limits, string? name)
    {
        _stream = stream;
        _limit = Math.Min(limits.MaxDocumentBytes, Array.MaxLength - 1);
        _name = name;

        long knownLength = stream.CanSeek ? stream.Length - stream.Position : 0;
        if (knownLength > _limit)
        {
            throw TooLarge(_limit, name);
        }

        // The byte beyond the end is room for the read that finds nothing more, or too much.
        int firstSize = knownLength > 0 ? (int)knownLength + 1 : FirstBytes;
        _buffer = new BoundedBuffer(firstSize, bound: _limit + 1);
    }

    public static LimitException TooLarge(long limit, string? name) => new(
        $"{name ?? "the input"} is larger than the size limit of {limit} bytes for one document (--max-size); "
        + "--each reads a stream of any length");

    public static ReadOnlyMemory<byte> Read(Stream stream, Limits limits, string? name) =>
        FileErrors.Guard(name, "read", () => new InputBytes(stream, limits, name).ReadToEnd());

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(
        Stream stream, Limits limits, string? name, CancellationToken cancellationToken)
    {
        try
        {
            InputBytes input = new(stream, limits, name);
            return await input.ReadToEndAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw FileErrors.Translate(error, name, "read");
        }
    }

    private ReadOnlyMemory<byte> ReadToEnd()
    {
        int count;
        do
        {
            Memory<byte> room = _buffer.Room(least: 1);
            count = WaitingReads.Read(_stream, room.Span);
            Advance(count);
        }
        while (count > 0);

        return _buffer.Bytes;
    }

    private async Task<ReadOnlyMemory<byte>> ReadToEndAsync(CancellationToken cancellationToken)
    {
        int count;
        do
        {
            Memory<byte> room = _buffer.Room(least: 1);
            count = await WaitingReads.ReadAsync(_stream, room, cancellationToken).ConfigureAwait(false);
            Advance(count);
        }
        while (count > 0);

        return _buffer.Bytes;
    }

    private void Advance(int count)
    {
        _buffer.Advance(count);
        if (_buffer.Length > _limit)
        {
            throw TooLarge(_limit, _name);
        }
    }
}
