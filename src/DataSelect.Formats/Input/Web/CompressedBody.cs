namespace DataSelect.Formats;

/// <summary>The bytes that a decompressor reads. Asking for more than there are is an error.</summary>
/// <remarks>
/// The framework's decompressors take the end of their input for the end of the data, so a body that is cut short
/// would read as a shorter one. But only an unfinished decompressor asks for more, and that gives it away.
/// </remarks>
/// <param name="coding">What messages call the compression.</param>
/// <param name="body">The compressed bytes. It is disposed with this stream.</param>
/// <param name="hasMembers">
/// Whether several compressed members may follow each other, as in gzip. Even a finished decompressor then asks for
/// more, so it is given one made-up byte after the end. A finished one stops at that, and an unfinished one goes on.
/// </param>
internal sealed class CompressedBody(string coding, Stream body, bool hasMembers) : AsyncBody
{
    // No gzip member starts with this byte.
    private const byte EndMarker = 0xFF;

    /// <summary>Whether the decompressor has been given the made-up byte after the end.</summary>
    public bool HasGivenEndMarker { get; private set; }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        int read = await body.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
        if (read > 0 || buffer.IsEmpty)
        {
            return read;
        }

        if (!hasMembers || HasGivenEndMarker)
        {
            throw CutShort();
        }

        HasGivenEndMarker = true;
        buffer.Span[0] = EndMarker;
        return 1;
    }

    /// <summary>Whether nothing follows the compressed data, once the decompressor has finished.</summary>
    public async Task<bool> IsUsedUpAsync(CancellationToken cancellationToken)
    {
        if (hasMembers)
        {
            return HasGivenEndMarker;
        }

        int read = await body.ReadAsync(new byte[1], cancellationToken).ConfigureAwait(false);
        return read == 0;
    }

    public IOException CutShort() => new($"the {coding} body is cut short");

    public IOException Broken() => new($"the {coding} body is broken");

    protected override void Dispose(bool disposing)
    {
        body.Dispose();
        base.Dispose(disposing);
    }
}
