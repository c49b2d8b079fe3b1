using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Tells an input's encoding from its first bytes.</summary>
internal static partial class EncodingSniffer
{
    /// <summary>The most bytes that are looked at, which is room for an XML declaration.</summary>
    public const int SampleBytes = 200;

    /// <summary>
    /// Judges by the byte order mark, the encoding that the options name, the pattern of NUL bytes, or an XML
    /// declaration, in that order.
    /// </summary>
    public static TextEncoding Sniff(ReadOnlySpan<byte> start, LoadOptions options)
    {
        if (ByMark(start) is { } marked)
        {
            return marked;
        }

        string? name = options.Encoding ?? NameByNulBytes(start);
        if (name is not null)
        {
            return TextEncoding.Stated(name);
        }

        return ByXmlDeclaration(start, options.Name) ?? TextEncoding.PlainUtf8;
    }

    // The mark of UTF-32LE starts with that of UTF-16LE, so it is tried first.
    private static TextEncoding? ByMark(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => new TextEncoding(Encoding: null, MarkLength: 3, EncodingOrigin.Stated),
        [0xFF, 0xFE, 0, 0, ..] => TextEncoding.Stated("utf-32le", markLength: 4),
        [0, 0, 0xFE, 0xFF, ..] => TextEncoding.Stated("utf-32be", markLength: 4),
        [0xFF, 0xFE, ..] => TextEncoding.Stated("utf-16le", markLength: 2),
        [0xFE, 0xFF, ..] => TextEncoding.Stated("utf-16be", markLength: 2),
        _ => null,
    };

    // Text holds no NUL character, so NUL bytes are the high bytes of wide characters.
    private static string? NameByNulBytes(ReadOnlySpan<byte> start) => start switch
    {
        // The first character takes four bytes, and the high two are NUL.
        [_, _, 0, 0, ..] and not [0, 0, ..] => "utf-32le",
        [0, 0, _, not 0, ..] => "utf-32be",

        // The high byte is NUL in the first character, or else in both the second and the third.
        [not 0, 0, ..] or [_, _, not 0, 0, _, 0, ..] => "utf-16le",
        [0, not 0, ..] or [_, _, 0, not 0, 0, ..] => "utf-16be",
        _ => null,
    };

    private static TextEncoding? ByXmlDeclaration(ReadOnlySpan<byte> start, string? sourceName)
    {
        if (!start.StartsWith("<?xml"u8))
        {
            return null;
        }

        ReadOnlySpan<byte> sample = start[..Math.Min(start.Length, SampleBytes)];
        Match declaration = XmlDeclaration().Match(Encoding.Latin1.GetString(sample));
        if (!declaration.Success)
        {
            return null;
        }

        string name = declaration.Groups["name"].Value;
        Encoding? declared = EncodingNames.FindStrict(name);
        if (declared is null)
        {
            throw new DataFormatException(
                $"the declared encoding {JsonText.Quote(name)} is unknown; --encoding names another",
                new SourceSpan(new SourceText(declaration.Value, sourceName), EntryStart: 0, Start: 0, End: 0));
        }

        // A declaration that could be read byte by byte is not in UTF-16 or UTF-32, whatever it says.
        // .NET's StringWriter makes such files.
        if (declared is UTF8Encoding or UnicodeEncoding or UTF32Encoding)
        {
            return null;
        }

        return new TextEncoding(declared, MarkLength: 0, EncodingOrigin.Declared);
    }

    [GeneratedRegex("""^<\?xml[^>]*?\sencoding\s*=\s*["'](?<name>[\w.:-]+)["']""")]
    private static partial Regex XmlDeclaration();
}
