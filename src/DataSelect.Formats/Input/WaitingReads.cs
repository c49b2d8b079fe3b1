namespace DataSelect.Formats;

/// <summary>
/// Single reads that wait for bytes even on a standard input that the parent process left non-blocking.
/// </summary>
internal static class WaitingReads
{
    private const int RetryMilliseconds = 2;

    public static int Read(Stream stream, Span<byte> buffer)
    {
        while (true)
        {
            try
            {
                return stream.Read(buffer);
            }
            catch (IOException error) when (FileErrors.WouldBlock(error))
            {
                Thread.Sleep(RetryMilliseconds);
            }
        }
    }

    public static async ValueTask<int> ReadAsync(
        Stream stream, Memory<byte> buffer, CancellationToken cancellationToken)
    {
        while (true)
        {
            try
            {
                return await stream.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
            }
            catch (IOException error) when (FileErrors.WouldBlock(error))
            {
                await Task.Delay(RetryMilliseconds, cancellationToken).ConfigureAwait(false);
            }
        }
    }
}
