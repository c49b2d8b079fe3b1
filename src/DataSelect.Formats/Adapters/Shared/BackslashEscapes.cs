using System.Buffers.Text;
using System.Text;

namespace DataSelect.Formats;

/// <summary>The escapes that the formats from Go's world share with JSON, and the <c>\x</c> and <c>\U</c> that they add.</summary>
internal static class BackslashEscapes
{
    private const string Letters = "abfnrtv\"'\\/";
    private const string Meanings = "\a\b\f\n\r\t\v\"'\\/";

    public static string Decode(ReadContext context, int start, int end)
    {
        SourceText source = context.Source;
        StringBuilder text = new();
        while (source.Utf8[start..end].IndexOf((byte)'\\') is >= 0 and int found)
        {
            int escape = start + found;
            text.Append(source.Slice(start, escape));
            start = escape;
            int code = ReadEscape(source, ref start, end);
            if (code is >= 0xD800 and < 0xDC00 && source[start] == '\\' && ReadEscape(source, ref start, end) is >= 0xDC00 and < 0xE000 and int low)
            {
                code = char.ConvertToUtf32((char)code, (char)low);
            }

            text.Append(Rune.IsValid(code) ? char.ConvertFromUtf32(code) : throw context.Error(escape, @"this escape names no character; write \\ for a backslash"));
        }

        return text.Append(source.Slice(start, end)).ToString();
    }

    // Returns -1 for an escape that is not valid.
    private static int ReadEscape(SourceText source, ref int at, int end)
    {
        char letter = source[at + 1];
        int digits = letter switch { 'x' => 2, 'u' => 4, 'U' => 8, _ => 0 };
        at += 2 + digits;
        return at > end ? -1
            : digits == 0 ? (Letters.IndexOf(letter, StringComparison.Ordinal) is >= 0 and int index ? Meanings[index] : -1)
            : Utf8Parser.TryParse(source.Utf8[(at - digits)..at], out int code, out int length, 'X') && length == digits ? code : -1;
    }
}
