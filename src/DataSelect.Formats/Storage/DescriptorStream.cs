namespace DataSelect.Formats;

/// <summary>
/// Writes at the position of a descriptor, and moves it. A <see cref="FileStream"/> would keep a position of its own.
/// </summary>
internal sealed class DescriptorStream(int descriptor) : ForwardStream
{
    private const short Writable = 4; // POLLOUT

    public override bool CanWrite => true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint written = Posix.Write(descriptor, buffer, buffer.Length);
            if (written >= 0)
            {
                buffer = buffer[(int)written..];
            }
            else if (Errno.Last == Errno.WouldBlock)
            {
                WaitUntilWritable();
            }
            else if (Errno.Last != Errno.Interrupted)
            {
                throw Errno.ToException(Errno.Last);
            }
        }
    }

    private void WaitUntilWritable()
    {
        Posix.PollRequest request = new(descriptor, Writable);
        _ = Posix.Poll(ref request, count: 1, Timeout.Infinite);
    }
}
