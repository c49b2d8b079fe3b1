namespace DataSelect.Formats;

/// <summary>A part of the way from the network to the reader. A blocking read waits for the asynchronous one.</summary>
internal abstract class AsyncBody : ForwardStream
{
    public sealed override bool CanRead => true;

    public abstract override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default);

    public sealed override int Read(byte[] buffer, int offset, int count) => ReadAsync(buffer.AsMemory(offset, count)).AsTask().GetAwaiter().GetResult();

    public sealed override int Read(Span<byte> buffer)
    {
        byte[] piece = new byte[Math.Min(buffer.Length, 64 * 1024)];
        int read = Read(piece, 0, piece.Length);
        piece.AsSpan(0, read).CopyTo(buffer);
        return read;
    }
}
