using System.IO.Compression;
using System.Net;

namespace DataSelect.Formats;

/// <summary>A body that is decompressed as it is read, and is an error unless it ends where its compression says.</summary>
/// <remarks>
/// The framework's decompressors take the end of their input for the end of the data, so a body that is cut short reads as
/// a shorter one. But only one that is unfinished asks for more, which <see cref="Source"/> watches for.
/// </remarks>
internal sealed class DecodedBody : AsyncBody
{
    /// <summary>The value of <c>Accept-Encoding</c>.</summary>
    public const string Accepted = "gzip, deflate, br";

    private readonly string _coding;
    private readonly Source _source;
    private readonly Stream _decompressor;

    private DecodedBody(string coding, Source source, Stream decompressor)
    {
        _coding = coding;
        _source = source;
        _decompressor = decompressor;
    }

    /// <summary>The body with its codings undone, last first.</summary>
    public static async Task<Stream> OfAsync(HttpResponseMessage response, CancellationToken cancellationToken)
    {
        Stream body = await response.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
        if (response.StatusCode is HttpStatusCode.NoContent or HttpStatusCode.ResetContent)
        {
            return body;
        }

        IEnumerable<string> codings = response.Content.Headers.ContentEncoding.Concat(response.Headers.TransferEncoding.Select(coding => coding.Value));
        foreach (string coding in codings.Reverse())
        {
            body = await UndoAsync(coding.ToLowerInvariant(), body, cancellationToken).ConfigureAwait(false);
        }

        return body;
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (buffer.IsEmpty)
        {
            return 0;
        }

        int read;
        try
        {
            read = await _decompressor.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException)
        {
            throw _source.HasEnded ? CutShort(_coding) : Broken();
        }

        if (read > 0)
        {
            return _source.HasEnded ? throw CutShort(_coding) : read;
        }

        // Reading to the end also lets the connection check the length that was announced.
        return await _source.IsUsedUpAsync(cancellationToken).ConfigureAwait(false) ? 0 : throw Broken();
    }

    protected override void Dispose(bool disposing)
    {
        _decompressor.Dispose();
        base.Dispose(disposing);
    }

    private static IOException CutShort(string coding) => new($"the {coding} body is cut short");

    private static async Task<Stream> UndoAsync(string coding, Stream body, CancellationToken cancellationToken)
    {
        if (coding is "gzip" or "x-gzip")
        {
            Source source = new("gzip", body, looksForMore: true);
            return new DecodedBody("gzip", source, new GZipStream(source, CompressionMode.Decompress));
        }

        if (coding == "br")
        {
            Source source = new("Brotli", body, looksForMore: false);
            return new DecodedBody("Brotli", source, new BrotliStream(source, CompressionMode.Decompress));
        }

        if (coding == "deflate")
        {
            // RFC 9110 asks for zlib's wrapper, and some servers leave it out.
            PeekedBody peeked = await PeekedBody.OfAsync(body, least: 2, cancellationToken).ConfigureAwait(false);
            Source source = new(coding, peeked, looksForMore: false);
            Stream decompressor = HasZlibHeader(peeked.Start.Span)
                ? new ZLibStream(source, CompressionMode.Decompress)
                : new DeflateStream(source, CompressionMode.Decompress);
            return new DecodedBody(coding, source, decompressor);
        }

        return ChangesNothing(coding) ? body : throw new IOException($"the body is encoded as {coding}, and only {Accepted} can be decoded");
    }

    // The first two are the standard's. The others are what servers are known to write there by mistake.
    private static bool ChangesNothing(string coding) =>
        coding is "identity" or "chunked" or "none" or "binary" or "7bit" or "8bit" or "text" or "utf-8" or "utf8" or "aws-chunked";

    // RFC 1950: the method is 8, and the two bytes are a multiple of 31.
    private static bool HasZlibHeader(ReadOnlySpan<byte> start) =>
        start is [byte method, byte flags, ..] && (method & 0x0F) == 8 && ((method * 256) + flags) % 31 == 0;

    private IOException Broken() => new($"the {_coding} body is broken");

    /// <summary>The compressed bytes. Asking for more than there are is an error.</summary>
    /// <param name="coding">What messages call the compression.</param>
    /// <param name="body">The bytes.</param>
    /// <param name="looksForMore">Whether a finished decompressor looks for another member, as gzip's does.</param>
    private sealed class Source(string coding, Stream body, bool looksForMore) : AsyncBody
    {
        // No gzip member starts so, which tells a finished decompressor to stop. An unfinished one swallows it, and asks again.
        private const byte NoMember = 0xFF;

        public bool HasEnded { get; private set; }

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            int read = await body.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
            if (read > 0 || buffer.IsEmpty)
            {
                return read;
            }

            if (!looksForMore || HasEnded)
            {
                throw CutShort(coding);
            }

            HasEnded = true;
            buffer.Span[0] = NoMember;
            return 1;
        }

        /// <summary>Whether nothing follows the compressed data, once the decompressor has finished.</summary>
        public async Task<bool> IsUsedUpAsync(CancellationToken cancellationToken) =>
            looksForMore ? HasEnded : await body.ReadAsync(new byte[1], cancellationToken).ConfigureAwait(false) == 0;

        protected override void Dispose(bool disposing)
        {
            body.Dispose();
            base.Dispose(disposing);
        }
    }
}
