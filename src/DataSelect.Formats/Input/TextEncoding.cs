using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Unicode;

namespace DataSelect.Formats;

/// <summary>How a file's bytes spell its text, so that an edit can spell them the same way.</summary>
/// <param name="Encoding">The encoding, which throws on what it cannot convert; null for UTF-8.</param>
/// <param name="MarkLength">The length of the byte order mark.</param>
/// <param name="Origin">What tells that this is the encoding.</param>
internal sealed record TextEncoding(Encoding? Encoding, int MarkLength, EncodingOrigin Origin)
{
    public const string ByteOrderMark = "\uFEFF";

    public static TextEncoding PlainUtf8 { get; } = new(Encoding: null, MarkLength: 0, EncodingOrigin.Assumed);

    public string Name => (Encoding?.WebName ?? "utf-8").ToUpperInvariant();

    [MemberNotNullWhen(false, nameof(Encoding))]
    public bool IsUtf8 => Encoding is null;

    public bool HasMark => MarkLength > 0;

    /// <exception cref="DataFormatException">No encoding has that name.</exception>
    public static TextEncoding Stated(string name, int markLength = 0)
    {
        Encoding? found = EncodingNames.FindStrict(name);
        if (found is null)
        {
            throw new DataFormatException(
                $"unknown encoding {JsonText.Quote(name)}; try utf-8, utf-16le, windows-1252 or iso-8859-1");
        }

        if (found.CodePage == Encoding.UTF8.CodePage)
        {
            return new TextEncoding(Encoding: null, markLength, EncodingOrigin.Stated);
        }

        return new TextEncoding(found, markLength, EncodingOrigin.Stated);
    }

    /// <summary>The bytes of the byte order mark, if there is one.</summary>
    public byte[] EncodeMark()
    {
        if (!HasMark)
        {
            return [];
        }

        return (Encoding ?? Encoding.UTF8).GetBytes(ByteOrderMark);
    }

    /// <summary>Decodes bytes that have no mark.</summary>
    public DecodedText Decode(
        ReadOnlyMemory<byte> bytes, string? name, int firstLine, bool strict, ICollection<DataWarning> warnings)
    {
        if (!IsUtf8)
        {
            return new DecodedText(DecodeOrReport(Encoding, bytes.Span, name, firstLine), this);
        }

        if (Utf8.IsValid(bytes.Span))
        {
            return new DecodedText(new SourceText(bytes, name, firstLine), this);
        }

        // Windows-1252 gives every byte a character, so even input that is refused can be shown in the message.
        Encoding legacy = EncodingNames.FindStrict("windows-1252")!;
        SourceText text = ToSourceText(legacy, bytes.Span, name, firstLine);
        ReadOnlySpan<byte> beforeFault = bytes.Span[..FirstInvalidUtf8(bytes.Span)];
        int fault = Encoding.UTF8.GetByteCount(legacy.GetString(beforeFault));

        if (bytes.Span.Contains((byte)0))
        {
            throw new DataFormatException(
                "this is a binary file, or text in an encoding that --encoding must name",
                PointAt(text, fault));
        }

        if (strict || Origin == EncodingOrigin.Stated)
        {
            throw new DataFormatException("the bytes here are not valid UTF-8", PointAt(text, fault));
        }

        warnings.Add(new DataWarning(
            "the bytes here are not UTF-8, so the text is read as Windows-1252; --encoding names another",
            text.Locate(fault)));
        return new DecodedText(text, new TextEncoding(legacy, MarkLength: 0, EncodingOrigin.Guessed));
    }

    /// <summary>The bytes for a text, without a mark.</summary>
    public ReadOnlyMemory<byte> Encode(SourceText text)
    {
        if (IsUtf8)
        {
            return text.Memory;
        }

        try
        {
            return Encoding.GetBytes(text.ToString());
        }
        catch (EncoderFallbackException error)
        {
            string character = RefusedCharacter(error);
            int offset = Math.Max(0, text.Utf8.IndexOf(Encoding.UTF8.GetBytes(character)));
            throw new ConversionException(
                $"the file's encoding, {Name}, cannot hold \"{character}\"; save the file as UTF-8 first",
                PointAt(text, offset));
        }
    }

    private static SourceText ToSourceText(Encoding encoding, ReadOnlySpan<byte> bytes, string? name, int firstLine)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(encoding.GetString(bytes));
        return new SourceText(utf8, name, firstLine);
    }

    private static int FirstInvalidUtf8(ReadOnlySpan<byte> bytes)
    {
        int offset = 0;
        while (Rune.DecodeFromUtf8(bytes[offset..], out _, out int length) == OperationStatus.Done)
        {
            offset += length;
        }

        return offset;
    }

    private static string RefusedCharacter(EncoderFallbackException error)
    {
        if (error.IsUnknownSurrogate())
        {
            return $"{error.CharUnknownHigh}{error.CharUnknownLow}";
        }

        return error.CharUnknown.ToString();
    }

    private static SourceSpan PointAt(SourceText text, int offset) => new(text, offset, offset, offset);

    private SourceText DecodeOrReport(Encoding encoding, ReadOnlySpan<byte> bytes, string? name, int firstLine)
    {
        try
        {
            return ToSourceText(encoding, bytes, name, firstLine);
        }
        catch (DecoderFallbackException error)
        {
            // The text before the fault gives its line and column.
            int fault = Math.Clamp(error.Index, 0, bytes.Length);
            Encoding lenient = EncodingNames.FindLenient(encoding.WebName)!;
            SourceText before = ToSourceText(lenient, bytes[..fault], name, firstLine);
            throw new DataFormatException($"the bytes here are not valid {Name}", PointAt(before, before.Length));
        }
    }
}
