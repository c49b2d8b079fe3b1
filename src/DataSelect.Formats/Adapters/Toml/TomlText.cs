using System.Globalization;

namespace DataSelect.Formats;

/// <summary>The spelling of TOML keys and strings, and the ends of written ones.</summary>
internal static class TomlText
{
    extension(Node node)
    {
        public TomlForm Form => (TomlForm)node.Span.Style;
    }

    public static bool IsBareKeyCharacter(char character) => char.IsAsciiLetterOrDigit(character) || character is '_' or '-';

    public static bool IsBareKey(string key) => key.Length > 0 && key.All(IsBareKeyCharacter);

    public static string Key(string key) => IsBareKey(key) ? key : BasicString(key);

    public static string BasicString(string text) => JsonText.Quote(text).Replace("\u007F", "\\u007f", StringComparison.Ordinal);

    /// <summary>A string in the quotes of <paramref name="old"/>, if they can hold it.</summary>
    public static string StringLike(string text, SourceSpan old, string newLine)
    {
        SourceText source = old.Source!;
        bool isMultiLine = source.Has(old.Start, "'''") || source.Has(old.Start, "\"\"\"");
        string opening = isMultiLine && (source.IsLineEnd(old.Start + 3) || text.StartsWith('\n')) ? newLine : "";
        string quotes = isMultiLine ? "'''" : "'";
        if (source[old.Start] == '\'' && !text.Contains(quotes, StringComparison.Ordinal) && !text.EndsWith('\'')
            && !text.Any(c => char.IsControl(c) && c != '\t' && !(isMultiLine && c == '\n')))
        {
            return quotes + opening + text.Replace("\n", newLine, StringComparison.Ordinal) + quotes;
        }

        return isMultiLine ? $"\"\"\"{opening}{string.Join(newLine, text.Split('\n').Select(line => BasicString(line)[1..^1]))}\"\"\"" : BasicString(text);
    }

    /// <summary>The number as TOML spells it, or null when it is beyond 64 bits.</summary>
    public static string? Number(ScalarNode number)
    {
        string canonical = number.CanonicalText;
        if (canonical is "NaN" or "Infinity" or "-Infinity")
        {
            return canonical[..(canonical[0] == '-' ? 4 : 3)].ToLowerInvariant();
        }

        bool fits = number.IsInteger ? long.TryParse(canonical, CultureInfo.InvariantCulture, out _) : double.IsFinite(double.Parse(canonical, CultureInfo.InvariantCulture));
        return !fits ? null : number.Text is ['0', 'x' or 'o' or 'b', ..] || number.Text.Contains('_', StringComparison.Ordinal) ? number.Text : canonical;
    }

    /// <summary>Just past the one key, bare or quoted, at <paramref name="offset"/>.</summary>
    public static int SkipKey(SourceText source, int offset)
    {
        if (source[offset] is '"' or '\'')
        {
            return source.SkipQuoted(offset, backslashEscapes: source[offset] == '"');
        }

        while (IsBareKeyCharacter(source[offset]))
        {
            offset++;
        }

        return offset;
    }

    /// <summary>Just past the dotted key at <paramref name="offset"/>.</summary>
    public static int SkipDottedKey(SourceText source, int offset)
    {
        int end = SkipKey(source, offset);
        while (source.SkipSpaces(end) is var dot && source[dot] == '.')
        {
            end = SkipKey(source, source.SkipSpaces(dot + 1));
        }

        return end;
    }

    public static int HeaderEnd(Node table)
    {
        (SourceText source, int start) = (table.Span.Source!, table.Span.Start);
        int brackets = source[start + 1] == '[' ? 2 : 1;
        return source.SkipSpaces(SkipDottedKey(source, source.SkipSpaces(start + brackets))) + brackets;
    }
}
