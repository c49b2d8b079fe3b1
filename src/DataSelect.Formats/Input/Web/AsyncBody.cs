namespace DataSelect.Formats;

/// <summary>The body of a response, or a layer over it. A blocking read waits for the asynchronous one.</summary>
internal abstract class AsyncBody : ForwardStream
{
    private const int MostBytesPerRead = 64 * 1024;

    public sealed override bool CanRead => true;

    public abstract override ValueTask<int> ReadAsync(
        Memory<byte> buffer, CancellationToken cancellationToken = default);

    public sealed override int Read(byte[] buffer, int offset, int count)
    {
        Task<int> reading = ReadAsync(buffer.AsMemory(offset, count)).AsTask();
        return reading.GetAwaiter().GetResult();
    }

    public sealed override int Read(Span<byte> buffer)
    {
        // An asynchronous read cannot fill a span.
        byte[] piece = new byte[Math.Min(buffer.Length, MostBytesPerRead)];
        int read = Read(piece, 0, piece.Length);
        piece.AsSpan(0, read).CopyTo(buffer);
        return read;
    }
}
