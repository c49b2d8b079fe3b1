using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace DataSelect.Formats;

/// <summary>How a file's bytes spell its text, so that an edit can spell them the same way.</summary>
/// <param name="Encoding">The encoding, which throws on what it cannot convert; null for UTF-8.</param>
/// <param name="MarkLength">The length of the byte order mark.</param>
/// <param name="Origin">What tells that this is the encoding.</param>
internal sealed partial record TextEncoding(Encoding? Encoding, int MarkLength, EncodingOrigin Origin)
{
    public static TextEncoding PlainUtf8 { get; } = new(null, 0, EncodingOrigin.Assumed);

    public string Name => (Encoding?.WebName ?? "utf-8").ToUpperInvariant();

    public ReadOnlySpan<byte> Mark => MarkLength == 0 ? [] : (Encoding ?? Encoding.UTF8).GetBytes("\uFEFF");

    /// <summary>Judges by the mark, the caller's word, the pattern of NUL bytes, or an XML declaration, in that order.</summary>
    public static TextEncoding Sniff(ReadOnlySpan<byte> start, string? named, string? name) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => new(null, 3, EncodingOrigin.Stated),
        [0xFF, 0xFE, 0, 0, ..] => Stated("utf-32le", 4),
        [0, 0, 0xFE, 0xFF, ..] => Stated("utf-32be", 4),
        [0xFF, 0xFE, ..] => Stated("utf-16le", 2),
        [0xFE, 0xFF, ..] => Stated("utf-16be", 2),
        _ when named is not null => Stated(named, 0),
        [_, _, 0, 0, ..] and not [0, 0, ..] => Stated("utf-32le", 0),
        [0, 0, _, not 0, ..] => Stated("utf-32be", 0),
        [not 0, 0, ..] or [_, _, not 0, 0, _, 0, ..] => Stated("utf-16le", 0),
        [0, not 0, ..] or [_, _, 0, not 0, 0, ..] => Stated("utf-16be", 0),
        _ => Declared(start, name) ?? PlainUtf8,
    };

    /// <summary>Decodes bytes that have no mark. The result tells which encoding that took in the end.</summary>
    public (SourceText Text, TextEncoding Used) Decode(ReadOnlyMemory<byte> bytes, string? name, int firstLine, bool strict, ICollection<DataWarning> warnings)
    {
        if (Encoding is not null)
        {
            try
            {
                return (new SourceText(Encoding.UTF8.GetBytes(Encoding.GetString(bytes.Span)), name, firstLine), this);
            }
            catch (DecoderFallbackException error)
            {
                SourceText before = new(Encoding.UTF8.GetBytes(Find(Encoding.WebName, strict: false)!.GetString(bytes.Span[..Math.Clamp(error.Index, 0, bytes.Length)])), name, firstLine);
                throw new DataFormatException($"the bytes here are not valid {Name}", new SourceSpan(before, before.Length, before.Length, before.Length));
            }
        }

        if (Utf8.IsValid(bytes.Span))
        {
            return (new SourceText(bytes, name, firstLine), this);
        }

        TextEncoding legacy = new(Find("windows-1252", strict: true), 0, EncodingOrigin.Guessed);
        SourceText text = legacy.Decode(bytes, name, firstLine, strict, warnings).Text;
        int offset = Encoding.UTF8.GetByteCount(legacy.Encoding!.GetString(bytes.Span[..FirstInvalid(bytes.Span)]));
        if (strict || Origin == EncodingOrigin.Stated || bytes.Span.Contains((byte)0))
        {
            throw new DataFormatException(
                bytes.Span.Contains((byte)0) ? "this is a binary file, or text in an encoding that --encoding must name" : "the bytes here are not valid UTF-8",
                new SourceSpan(text, offset, offset, offset));
        }

        warnings.Add(new DataWarning("the bytes here are not UTF-8, so the text is read as Windows-1252; --encoding names another", text.Locate(offset)));
        return (text, legacy);
    }

    /// <summary>The bytes for a text, without a mark.</summary>
    public ReadOnlyMemory<byte> Encode(SourceText text)
    {
        try
        {
            return Encoding is null ? text.Memory : Encoding.GetBytes(text.ToString());
        }
        catch (EncoderFallbackException error)
        {
            string character = error.IsUnknownSurrogate() ? $"{error.CharUnknownHigh}{error.CharUnknownLow}" : error.CharUnknown.ToString();
            int offset = Math.Max(0, text.Utf8.IndexOf(Encoding.UTF8.GetBytes(character)));
            throw new ConversionException($"the file's encoding, {Name}, cannot hold \"{character}\"; save the file as UTF-8 first", new SourceSpan(text, offset, offset, offset));
        }
    }

    private static TextEncoding Stated(string name, int markLength) => Find(name, strict: true) is { } found
        ? new(found.CodePage == Encoding.UTF8.CodePage ? null : found, markLength, EncodingOrigin.Stated)
        : throw new DataFormatException($"unknown encoding {JsonText.Quote(name)}; try utf-8, utf-16le, windows-1252 or iso-8859-1");

    // A declaration that could be read byte by byte is not in UTF-16, whatever it says; .NET's StringWriter makes such files.
    private static TextEncoding? Declared(ReadOnlySpan<byte> start, string? name)
    {
        if (!start.StartsWith("<?xml"u8) || XmlDeclaration().Match(Encoding.Latin1.GetString(start[..Math.Min(start.Length, 200)])) is not { Success: true } match)
        {
            return null;
        }

        Encoding found = Find(match.Groups[1].Value, strict: true)
            ?? throw new DataFormatException($"the declared encoding {JsonText.Quote(match.Groups[1].Value)} is unknown; --encoding names another", new SourceSpan(new SourceText(match.Value, name), 0, 0, 0));
        return found is UTF8Encoding or UnicodeEncoding or UTF32Encoding ? null : new(found, 0, EncodingOrigin.Declared);
    }

    // The provider is asked directly, because registering it would change the host program.
    private static Encoding? Find(string name, bool strict)
    {
        name = name.ToUpperInvariant() switch { "UTF8" => "utf-8", "UTF16" => "utf-16", "CP1252" => "windows-1252", "LATIN-1" => "latin1", _ => name };
        DecoderFallback decoding = strict ? DecoderFallback.ExceptionFallback : DecoderFallback.ReplacementFallback;
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ExceptionFallback, decoding)
                ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, decoding);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static int FirstInvalid(ReadOnlySpan<byte> bytes)
    {
        int offset = 0;
        while (Rune.DecodeFromUtf8(bytes[offset..], out _, out int length) == System.Buffers.OperationStatus.Done)
        {
            offset += length;
        }

        return offset;
    }

    [GeneratedRegex("""^<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]+)["']""")]
    private static partial Regex XmlDeclaration();
}

/// <summary>What tells a file's encoding.</summary>
internal enum EncodingOrigin
{
    /// <summary>Nothing does, so it is UTF-8 until the bytes show otherwise.</summary>
    Assumed,

    /// <summary>A mark, a pattern or the caller.</summary>
    Stated,

    /// <summary>The text itself, which would be wrong in any other encoding.</summary>
    Declared,

    /// <summary>The bytes are not UTF-8.</summary>
    Guessed,
}
