using System.Buffers.Binary;
using System.IO.Compression;
using System.Net;

namespace DataSelect.Formats;

/// <summary>Undoes the compressions that the headers of a response name.</summary>
internal static class ContentCodings
{
    /// <summary>The value of <c>Accept-Encoding</c>.</summary>
    public const string Accepted = "gzip, deflate, br";

    // zlib's header (RFC 1950), as one big-endian number:  | window (4) | method (4) | flags and check (8) |
    // The check makes that number a multiple of 31.
    private const int ZlibHeaderBytes = 2;
    private const int ZlibMethodMask = 0x0F00;
    private const int ZlibDeflateMethod = 0x0800;
    private const int ZlibCheckDivisor = 31;

    /// <summary>The body with its codings undone, last first.</summary>
    public static async Task<Stream> OpenBodyAsync(HttpResponseMessage response, CancellationToken cancellationToken)
    {
        Stream body = await response.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
        if (response.StatusCode is HttpStatusCode.NoContent or HttpStatusCode.ResetContent)
        {
            return body;
        }

        IEnumerable<string> contentCodings = response.Content.Headers.ContentEncoding;
        IEnumerable<string> transferCodings = response.Headers.TransferEncoding.Select(coding => coding.Value);
        foreach (string coding in contentCodings.Concat(transferCodings).Reverse())
        {
            body = await UndoAsync(coding.ToLowerInvariant(), body, cancellationToken).ConfigureAwait(false);
        }

        return body;
    }

    private static async Task<Stream> UndoAsync(string coding, Stream body, CancellationToken cancellationToken)
    {
        switch (coding)
        {
            case "gzip" or "x-gzip":
                return UndoGzip(body);
            case "br":
                return UndoBrotli(body);
            case "deflate":
                return await UndoDeflateAsync(body, cancellationToken).ConfigureAwait(false);
            case "identity" or "chunked":
                return body;

            // These are no codings, but servers are known to write them here by mistake.
            case "none" or "binary" or "7bit" or "8bit" or "text" or "utf-8" or "utf8" or "aws-chunked":
                return body;
            default:
                throw new IOException($"the body is encoded as {coding}, and only {Accepted} can be decoded");
        }
    }

    private static DecodedBody UndoGzip(Stream body)
    {
        CompressedBody source = new("gzip", body, hasMembers: true);
        return new DecodedBody(source, new GZipStream(source, CompressionMode.Decompress));
    }

    private static DecodedBody UndoBrotli(Stream body)
    {
        CompressedBody source = new("Brotli", body, hasMembers: false);
        return new DecodedBody(source, new BrotliStream(source, CompressionMode.Decompress));
    }

    // RFC 9110 asks for zlib's wrapper, and some servers leave it out.
    private static async Task<DecodedBody> UndoDeflateAsync(Stream body, CancellationToken cancellationToken)
    {
        PeekedBody peeked = await PeekedBody.OfAsync(body, ZlibHeaderBytes, cancellationToken).ConfigureAwait(false);
        CompressedBody source = new("deflate", peeked, hasMembers: false);
        if (HasZlibHeader(peeked.Start.Span))
        {
            return new DecodedBody(source, new ZLibStream(source, CompressionMode.Decompress));
        }

        return new DecodedBody(source, new DeflateStream(source, CompressionMode.Decompress));
    }

    private static bool HasZlibHeader(ReadOnlySpan<byte> start)
    {
        if (start.Length < ZlibHeaderBytes)
        {
            return false;
        }

        int header = BinaryPrimitives.ReadUInt16BigEndian(start);
        return (header & ZlibMethodMask) == ZlibDeflateMethod && header % ZlibCheckDivisor == 0;
    }
}
