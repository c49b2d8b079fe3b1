namespace DataSelect.Formats;

/// <summary>Reads a whole input into one array, within the limit on a document's size.</summary>
internal sealed class InputBytes
{
    private readonly long _limit;
    private readonly string? _name;
    private byte[] _buffer;
    private int _length;

    private InputBytes(Stream stream, Limits limits, string? name)
    {
        (_limit, _name) = (Math.Min(limits.MaxDocumentBytes, Array.MaxLength - 1), name);
        long known = stream.CanSeek ? stream.Length - stream.Position : 0;
        _buffer = known <= _limit ? GC.AllocateUninitializedArray<byte>(known > 0 ? (int)known + 1 : 16 * 1024) : throw TooLarge(_limit, name);
    }

    public static FileStream Open(string path) => FileErrors.Guard(path, "read", () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0));

    public static LimitException TooLarge(long limit, string? name) =>
        new($"{name ?? "the input"} is larger than the size limit of {limit} bytes for one document (--max-size); --each reads a stream of any length");

    public static ReadOnlyMemory<byte> Read(Stream stream, Limits limits, string? name) => FileErrors.Guard(name, "read", () =>
    {
        InputBytes input = new(stream, limits, name);
        while (input.Advance(stream.Read(input._buffer.AsSpan(input._length))))
        {
        }

        return input._buffer.AsMemory(0, input._length);
    });

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(Stream stream, Limits limits, string? name, CancellationToken cancellationToken)
    {
        try
        {
            InputBytes input = new(stream, limits, name);
            while (input.Advance(await stream.ReadAsync(input._buffer.AsMemory(input._length), cancellationToken).ConfigureAwait(false)))
            {
            }

            return input._buffer.AsMemory(0, input._length);
        }
        catch (IOException error)
        {
            throw FileErrors.Translate(error, name, "read");
        }
    }

    private bool Advance(int read)
    {
        _length += read;
        if (_length > _limit)
        {
            throw TooLarge(_limit, _name);
        }

        if (_length == _buffer.Length)
        {
            byte[] larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(_length * 4L, _limit + 1));
            _buffer.CopyTo(larger, 0);
            _buffer = larger;
        }

        return read > 0;
    }
}
