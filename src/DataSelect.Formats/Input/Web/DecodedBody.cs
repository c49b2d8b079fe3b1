namespace DataSelect.Formats;

/// <summary>
/// A body that is decompressed as it is read, and is an error unless it ends where its compression says.
/// </summary>
/// <param name="source">The compressed bytes.</param>
/// <param name="decompressor">The stream that reads <paramref name="source"/>, and owns it.</param>
internal sealed class DecodedBody(CompressedBody source, Stream decompressor) : AsyncBody
{
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (buffer.IsEmpty)
        {
            return 0;
        }

        int read;
        try
        {
            read = await decompressor.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException)
        {
            RejectIfEndMarkerWasTakenForData();
            throw source.Broken();
        }

        if (read > 0)
        {
            RejectIfEndMarkerWasTakenForData();
            return read;
        }

        // Reading to the end also lets the connection check the length that was announced.
        bool isUsedUp = await source.IsUsedUpAsync(cancellationToken).ConfigureAwait(false);
        if (!isUsedUp)
        {
            throw source.Broken();
        }

        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        decompressor.Dispose();
        base.Dispose(disposing);
    }

    // A finished decompressor makes nothing of the marker: neither bytes nor an error.
    private void RejectIfEndMarkerWasTakenForData()
    {
        if (source.HasGivenEndMarker)
        {
            throw source.CutShort();
        }
    }
}
