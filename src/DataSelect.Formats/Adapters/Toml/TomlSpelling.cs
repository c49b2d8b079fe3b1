using System.Globalization;

namespace DataSelect.Formats;

/// <summary>The spellings of TOML keys, strings and numbers.</summary>
internal static class TomlSpelling
{
    private const string LiteralQuote = "'";
    private const string MultiLineLiteralQuotes = "'''";
    private const string MultiLineBasicQuotes = "\"\"\"";

    public static bool IsBareKeyCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '_' or '-';

    public static bool IsBareKey(string key) => key.Length > 0 && key.All(IsBareKeyCharacter);

    public static string Key(string key) => IsBareKey(key) ? key : BasicString(key);

    /// <summary>A string in double quotes. It is spelled as in JSON, except that DEL needs an escape too.</summary>
    public static string BasicString(string text) =>
        JsonText.Quote(text).Replace("\u007F", "\\u007f", StringComparison.Ordinal);

    /// <summary>A string in the quotes of <paramref name="old"/>, if they can hold it.</summary>
    public static string StringLike(string text, SourceSpan old, string newLine)
    {
        SourceText source = old.Source!;
        if (source.Has(old.Start, MultiLineLiteralQuotes) || source.Has(old.Start, MultiLineBasicQuotes))
        {
            return MultiLineStringLike(text, old, newLine);
        }

        return source.Has(old.Start, LiteralQuote) ? LiteralString(text) : BasicString(text);
    }

    /// <summary>A string in single quotes, if they can hold it.</summary>
    public static string LiteralString(string text) =>
        CanBeLiteral(text, isMultiLine: false) ? LiteralQuote + text + LiteralQuote : BasicString(text);

    /// <summary>The number as TOML spells it, or null when it is beyond 64 bits.</summary>
    public static string? Number(ScalarNode number)
    {
        string canonical = number.CanonicalText;
        return canonical switch
        {
            "NaN" => "nan",
            "Infinity" => "inf",
            "-Infinity" => "-inf",
            _ => FiniteNumber(number, canonical),
        };
    }

    private static string MultiLineStringLike(string text, SourceSpan old, string newLine)
    {
        SourceText source = old.Source!;

        // A reader drops a line end right after the quotes, so a text that starts with one needs another.
        bool opensWithLineEnd = source.IsLineEnd(old.Start + MultiLineBasicQuotes.Length) || text.StartsWith('\n');
        string opening = opensWithLineEnd ? newLine : "";
        if (source.Has(old.Start, LiteralQuote) && CanBeLiteral(text, isMultiLine: true))
        {
            string lines = text.Replace("\n", newLine, StringComparison.Ordinal);
            return MultiLineLiteralQuotes + opening + lines + MultiLineLiteralQuotes;
        }

        string escapedLines = string.Join(newLine, text.Split('\n').Select(EscapeWithoutQuotes));
        return MultiLineBasicQuotes + opening + escapedLines + MultiLineBasicQuotes;
    }

    private static string EscapeWithoutQuotes(string line) => BasicString(line)[1..^1];

    // A literal string has no escapes.
    private static bool CanBeLiteral(string text, bool isMultiLine)
    {
        string quotes = isMultiLine ? MultiLineLiteralQuotes : LiteralQuote;
        if (text.Contains(quotes, StringComparison.Ordinal) || text.EndsWith('\''))
        {
            return false;
        }

        return !text.Any(character => NeedsEscape(character, isMultiLine));
    }

    private static bool NeedsEscape(char character, bool isMultiLine) => character switch
    {
        '\t' => false,
        '\n' => !isMultiLine,
        _ => char.IsControl(character),
    };

    private static string? FiniteNumber(ScalarNode number, string canonical)
    {
        if (!Fits64Bits(number, canonical))
        {
            return null;
        }

        // Spellings such as 0xFF and 1_000 are TOML's too, so they stay.
        string text = number.Text;
        bool keepsSpelling = text is ['0', 'x' or 'o' or 'b', ..] || text.Contains('_', StringComparison.Ordinal);
        return keepsSpelling ? text : canonical;
    }

    private static bool Fits64Bits(ScalarNode number, string canonical)
    {
        if (number.IsInteger)
        {
            return long.TryParse(canonical, CultureInfo.InvariantCulture, out _);
        }

        return double.IsFinite(double.Parse(canonical, CultureInfo.InvariantCulture));
    }
}
