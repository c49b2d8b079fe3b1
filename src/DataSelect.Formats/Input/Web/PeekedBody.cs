namespace DataSelect.Formats;

/// <summary>A body whose first bytes have been looked at, and are still to be read.</summary>
internal sealed class PeekedBody(Stream body, ReadOnlyMemory<byte> start) : AsyncBody
{
    private const int MostBytes = 16 * 1024;

    /// <summary>What has been looked at and not yet read.</summary>
    public ReadOnlyMemory<byte> Start { get; private set; } = start;

    /// <summary>Waits for <paramref name="least"/> bytes, unless the body is shorter.</summary>
    public static async Task<PeekedBody> OfAsync(Stream body, int least, CancellationToken cancellationToken)
    {
        byte[] start = new byte[MostBytes];
        int length = await body
            .ReadAtLeastAsync(start, least, throwOnEndOfStream: false, cancellationToken)
            .ConfigureAwait(false);
        return new PeekedBody(body, start.AsMemory(0, length));
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (Start.IsEmpty)
        {
            return body.ReadAsync(buffer, cancellationToken);
        }

        int count = Math.Min(buffer.Length, Start.Length);
        Start[..count].CopyTo(buffer);
        Start = Start[count..];
        return ValueTask.FromResult(count);
    }

    protected override void Dispose(bool disposing)
    {
        body.Dispose();
        base.Dispose(disposing);
    }
}
