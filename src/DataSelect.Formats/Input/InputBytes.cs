using Microsoft.Win32.SafeHandles;

namespace DataSelect.Formats;

/// <summary>Reads a whole input into one array, within the limit on a document's size.</summary>
internal sealed class InputBytes
{
    private const int FirstBytes = 16 * 1024;
    private const int RetryMilliseconds = 2;

    private readonly long _limit;
    private readonly string? _name;
    private readonly BoundedBuffer _buffer;

    private InputBytes(Stream stream, Limits limits, string? name)
    {
        _limit = Math.Min(limits.MaxDocumentBytes, Array.MaxLength - 1);
        _name = name;
        long known = stream.CanSeek ? stream.Length - stream.Position : 0;
        if (known > _limit)
        {
            throw TooLarge(_limit, name);
        }

        // The byte beyond the end is room for the read that finds nothing more, or too much.
        _buffer = new BoundedBuffer(known > 0 ? (int)known + 1 : FirstBytes, _limit + 1);
    }

    public static FileStream Open(FileTarget target) => FileErrors.Guard(target.Name, "read", () => OpenFile(target.Location));

    /// <summary>Opens what the kernel takes the path to mean, and throws as the framework would.</summary>
    public static FileStream OpenFile(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }

        if (FileFacts.Of(path)?.Kind == FileKind.Folder)
        {
            throw Errno.ToException(Errno.IsDirectory);
        }

        SafeFileHandle handle = new(Errno.Check(Posix.Open(path, Posix.ReadOnly)), ownsHandle: true);
        return new FileStream(handle, FileAccess.Read, bufferSize: 0);
    }

    public static LimitException TooLarge(long limit, string? name) =>
        new($"{name ?? "the input"} is larger than the size limit of {limit} bytes for one document (--max-size); --each reads a stream of any length");

    public static ReadOnlyMemory<byte> Read(Stream stream, Limits limits, string? name) => FileErrors.Guard(name, "read", () =>
    {
        InputBytes input = new(stream, limits, name);
        while (input.Advance(ReadSome(stream, input._buffer.Room(1).Span)))
        {
        }

        return input._buffer.Bytes;
    });

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(Stream stream, Limits limits, string? name, CancellationToken cancellationToken)
    {
        try
        {
            InputBytes input = new(stream, limits, name);
            while (input.Advance(await ReadSomeAsync(stream, input._buffer.Room(1), cancellationToken).ConfigureAwait(false)))
            {
            }

            return input._buffer.Bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw FileErrors.Translate(error, name, "read");
        }
    }

    /// <summary>One read, which also waits for a standard input that the parent process left non-blocking.</summary>
    public static int ReadSome(Stream stream, Span<byte> buffer)
    {
        while (true)
        {
            try
            {
                return stream.Read(buffer);
            }
            catch (IOException error) when (WouldBlock(error))
            {
                Thread.Sleep(RetryMilliseconds);
            }
        }
    }

    /// <inheritdoc cref="ReadSome"/>
    public static async ValueTask<int> ReadSomeAsync(Stream stream, Memory<byte> buffer, CancellationToken cancellationToken)
    {
        while (true)
        {
            try
            {
                return await stream.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
            }
            catch (IOException error) when (WouldBlock(error))
            {
                await Task.Delay(RetryMilliseconds, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    private static bool WouldBlock(IOException error) => !OperatingSystem.IsWindows() && error.HResult == Errno.WouldBlock;

    private bool Advance(int read)
    {
        _buffer.Advance(read);
        if (_buffer.Length > _limit)
        {
            throw TooLarge(_limit, _name);
        }

        return read > 0;
    }
}
