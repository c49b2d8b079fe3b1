using System.Buffers.Text;
using System.Text;

namespace DataSelect.Formats;

/// <summary>Decodes the escapes of JSON, and those that formats from Go's world add, such as <c>\U</c>.</summary>
internal static class BackslashEscapes
{
    private const int Invalid = -1;

    // Each letter stands for the character at the same index.
    private const string Letters = "abfnrtv\"'\\/";
    private const string Meanings = "\a\b\f\n\r\t\v\"'\\/";

    // The backslash and the letter after it.
    private const int PrefixLength = 2;

    public static string Decode(ReadContext context, int start, int end)
    {
        SourceText source = context.Source;
        StringBuilder text = new();
        int at = start;
        while (true)
        {
            int distance = source.Utf8[at..end].IndexOf((byte)'\\');
            if (distance < 0)
            {
                return text.Append(source.Slice(at, end)).ToString();
            }

            int backslash = at + distance;
            text.Append(source.Slice(at, backslash));
            at = backslash;

            int code = ReadCodePoint(source, ref at, end);
            if (!Rune.IsValid(code))
            {
                throw context.Error(backslash, @"this escape names no character; write \\ for a backslash");
            }

            text.Append(char.ConvertFromUtf32(code));
        }
    }

    // Reads one escape, or two that make a surrogate pair.
    private static int ReadCodePoint(SourceText source, ref int at, int end)
    {
        int first = ReadEscape(source, ref at, end);
        if (!IsHighSurrogate(first) || source[at] != '\\')
        {
            return first;
        }

        int second = ReadEscape(source, ref at, end);
        if (!IsLowSurrogate(second))
        {
            return Invalid;
        }

        return char.ConvertToUtf32((char)first, (char)second);
    }

    private static int ReadEscape(SourceText source, ref int at, int end)
    {
        char letter = source[at + 1];
        int digitsStart = at + PrefixLength;
        int digitCount = HexDigitsAfter(letter);
        at = digitsStart + digitCount;
        if (at > end)
        {
            return Invalid;
        }

        if (digitCount == 0)
        {
            return MeaningOf(letter);
        }

        return ParseHex(source.Utf8[digitsStart..at]);
    }

    public static int HexDigitsAfter(char letter) => letter switch
    {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ => 0,
    };

    private static int MeaningOf(char letter)
    {
        int index = Letters.IndexOf(letter, StringComparison.Ordinal);
        return index < 0 ? Invalid : Meanings[index];
    }

    private static int ParseHex(ReadOnlySpan<byte> digits)
    {
        if (Utf8Parser.TryParse(digits, out int code, out int length, 'X') && length == digits.Length)
        {
            return code;
        }

        return Invalid;
    }

    private static bool IsHighSurrogate(int code) => code is >= '\uD800' and <= '\uDBFF';

    private static bool IsLowSurrogate(int code) => code is >= '\uDC00' and <= '\uDFFF';
}
