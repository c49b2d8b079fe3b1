using System.Buffers;
using System.Globalization;
using System.Text;

namespace DataSelect.Formats;

/// <summary>The spellings of a YAML scalar on one line, and which of them can hold a given value.</summary>
internal static class YamlScalarText
{
    // The characters that a plain scalar may not start with.
    private const string Indicators = "?:,[]{}#&*!|>'\"%@`";

    // The characters that a tag may hold unescaped, besides letters and digits.
    private const string TagPunctuation = "-;/?:@&=+$_.~*'()";

    // No keyword is longer than "false".
    private const int LongestKeyword = 5;

    private const int LowerCaseBit = 0x20;

    private static readonly SearchValues<char> FlowIndicators = SearchValues.Create(",[]{}?");
    private static readonly SearchValues<byte> DecimalBytes = SearchValues.Create("0123456789.-"u8);
    private static readonly SearchValues<byte> WordBytes =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.@/-"u8);

    // Of true, false, null, no, yes, on and off.
    private static ReadOnlySpan<byte> KeywordInitials => "tfnyo"u8;

    /// <summary>A scalar: plain where both YAML 1.1 and 1.2 would read it back, else in double quotes.</summary>
    public static string Inline(ScalarNode scalar, bool inFlow) => scalar.Kind switch
    {
        NodeKind.String or NodeKind.Date => Inline(scalar.CanonicalText, inFlow),
        NodeKind.Number => YamlNumberText.Spell(scalar),
        _ => scalar.CanonicalText,
    };

    public static string Inline(string text, bool inFlow)
    {
        if (CanBePlain(text, inFlow) && YamlSchema.OldKindOf(text) == NodeKind.String)
        {
            return text;
        }

        return DoubleQuoted(text);
    }

    public static string Key(string text, bool inFlow)
    {
        // YamlDotNet, which many readers of our output use, misses the colon in "a *b: 1".
        if (text.Contains(" *", StringComparison.Ordinal))
        {
            return DoubleQuoted(text);
        }

        return Inline(text, inFlow);
    }

    /// <summary>A quick yes for the most common scalars, which needs no decoding.</summary>
    public static bool IsSurelyPlain(NodeKind kind, ReadOnlySpan<byte> utf8)
    {
        if (kind == NodeKind.Number)
        {
            return !utf8.ContainsAnyExcept(DecimalBytes);
        }

        if (kind != NodeKind.String || utf8.IsEmpty || !char.IsAsciiLetter((char)utf8[0]))
        {
            return false;
        }

        bool mayBeKeyword = utf8.Length <= LongestKeyword && KeywordInitials.Contains((byte)(utf8[0] | LowerCaseBit));
        return !mayBeKeyword && !utf8.ContainsAnyExcept(WordBytes);
    }

    /// <summary>Whether YAML 1.2 reads the text back as this string without quotes.</summary>
    public static bool CanBePlain(ReadOnlySpan<char> text, bool inFlow)
    {
        if (text is "" or "-" or YamlSchema.MergeKey or "=")
        {
            return false;
        }

        if (StartsLikeSyntax(text) || text[^1] is ' ' or ':')
        {
            return false;
        }

        if (inFlow && text.ContainsAny(FlowIndicators))
        {
            return false;
        }

        for (int i = 0; i < text.Length; i++)
        {
            // ": " would end a key, and " #" would start a comment. No space is first or last.
            bool endsScalar = text[i] == ' ' && (text[i - 1] == ':' || text[i + 1] == '#');
            if (endsScalar || !IsPrintable(text[i]))
            {
                return false;
            }
        }

        return YamlSchema.KindOf(text) == NodeKind.String;
    }

    /// <summary>The text between these quotes. Null if that is no quote, or cannot hold it.</summary>
    public static string? InQuotes(string text, char quote) => quote switch
    {
        '"' => DoubleQuoted(text),
        '\'' => SingleQuoted(text),
        _ => null,
    };

    /// <summary>The text in single quotes, or null when it needs an escape.</summary>
    public static string? SingleQuoted(string text)
    {
        if (!text.All(IsPrintable))
        {
            return null;
        }

        return $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
    }

    public static string DoubleQuoted(string text)
    {
        // A JSON string is valid YAML, but for some characters that only YAML must escape.
        string quoted = JsonText.Quote(text);
        if (quoted.All(IsPrintable))
        {
            return quoted;
        }

        StringBuilder escaped = new();
        foreach (char character in quoted)
        {
            if (IsPrintable(character))
            {
                escaped.Append(character);
            }
            else
            {
                escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            }
        }

        return escaped.ToString();
    }

    /// <summary>A tag as <c>!local</c> or <c>!!standard</c>, or else in full as <c>!&lt;uri&gt;</c>.</summary>
    public static string Tag(string tag)
    {
        string name = tag.TrimStart('!');
        string handle = tag[..^name.Length];
        if (handle.Length == 0)
        {
            return $"!<{EscapeTag(name, allowsComma: true)}>";
        }

        return handle + EscapeTag(name, allowsComma: false);
    }

    /// <summary>Whether a character may be written as itself.</summary>
    public static bool IsPrintable(char character)
    {
        const char NoBreakSpace = '\u00A0';
        if (character < NoBreakSpace)
        {
            return character is >= ' ' and <= '~';
        }

        // YAML 1.1 takes U+2028 and U+2029 for line ends, as it does U+0085.
        return character is not ('\u2028' or '\u2029' or '\uFEFF' or '\uFFFE' or '\uFFFF');
    }

    private static bool StartsLikeSyntax(ReadOnlySpan<char> text) => text[0] switch
    {
        ' ' => true,
        '-' => text.StartsWith("- ") || text.StartsWith(YamlText.StartMarker),
        '.' => text.StartsWith(YamlText.EndMarker),
        _ => Indicators.Contains(text[0], StringComparison.Ordinal),
    };

    private static string EscapeTag(string name, bool allowsComma)
    {
        StringBuilder escaped = new();
        foreach (byte unit in Encoding.UTF8.GetBytes(name))
        {
            char ascii = (char)unit;
            if (IsTagCharacter(ascii) || (ascii == ',' && allowsComma))
            {
                escaped.Append(ascii);
            }
            else
            {
                escaped.Append(CultureInfo.InvariantCulture, $"%{unit:X2}");
            }
        }

        return escaped.ToString();
    }

    private static bool IsTagCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || TagPunctuation.Contains(character, StringComparison.Ordinal);
}
