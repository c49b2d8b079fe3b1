using System.Globalization;
using System.Text;

namespace DataSelect.Formats;

/// <summary>How a format writes a string: its quotes, and the units between them.</summary>
internal abstract class StringSyntax
{
    // The backslash and the letter after it.
    protected const int EscapeLength = 2;

    /// <summary>What opens and closes a written string; empty if nothing does, and null for another kind.</summary>
    public virtual string? QuoteOf(string written) => written is ['"', .., '"'] ? "\"" : null;

    /// <summary>Where the first unit stands.</summary>
    public virtual int BodyStart(string written, string quote) => quote.Length;

    /// <summary>The unit that a text starts with; null if it cannot stand there, or is not understood.</summary>
    public abstract StringUnit? Read(ReadOnlySpan<char> text);

    /// <summary>Whether the meanings of a string's units add up to its value.</summary>
    public virtual bool AddsUp(string meaning, string value) => meaning == value;

    protected static int LineEndLength(ReadOnlySpan<char> text) => text switch
    {
        ['\r', '\n', ..] => 2,
        ['\r' or '\n', ..] => 1,
        _ => 0,
    };

    /// <summary>Reads an escape by number, or one whose letter has its meaning at the same index.</summary>
    protected static StringUnit? ReadEscape(ReadOnlySpan<char> text, string letters, string meanings)
    {
        if (text.Length < EscapeLength)
        {
            return null;
        }

        int index = letters.IndexOf(text[1], StringComparison.Ordinal);
        if (index >= 0)
        {
            return new StringUnit(EscapeLength, meanings[index].ToString());
        }

        if (ReadNumber(text) is not (int length, int code))
        {
            return null;
        }

        if (Rune.IsValid(code))
        {
            return new StringUnit(length, char.ConvertFromUtf32(code));
        }

        // The halves of a surrogate pair are one unit.
        if (ReadNumber(text[length..]) is not (int lowLength, int low) || !char.IsSurrogatePair((char)code, (char)low))
        {
            return null;
        }

        return new StringUnit(length + lowLength, new string([(char)code, (char)low]));
    }

    private static (int Length, int Code)? ReadNumber(ReadOnlySpan<char> text)
    {
        if (text is not ['\\', char letter, ..])
        {
            return null;
        }

        int length = EscapeLength + BackslashEscapes.HexDigitsAfter(letter);
        if (length > text.Length)
        {
            return null;
        }

        ReadOnlySpan<char> digits = text[EscapeLength..length];
        if (!int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int code))
        {
            return null;
        }

        return (length, code);
    }
}
