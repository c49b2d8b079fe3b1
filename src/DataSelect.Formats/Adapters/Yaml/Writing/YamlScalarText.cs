using System.Buffers;
using System.Globalization;
using System.Text;

namespace DataSelect.Formats;

/// <summary>The spellings of a YAML scalar, and which of them can hold a given value.</summary>
internal static class YamlScalarText
{
    private static readonly SearchValues<char> FlowIndicators = SearchValues.Create(",[]{}?");
    private static readonly SearchValues<byte> DecimalBytes = SearchValues.Create("0123456789.-"u8);
    private static readonly SearchValues<byte> WordBytes = SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.@/-"u8);

    /// <summary>A scalar on one line: plain where both YAML 1.1 and 1.2 would read it back, else in double quotes.</summary>
    public static string Inline(ScalarNode scalar, bool inFlow) => scalar.Kind switch
    {
        NodeKind.String or NodeKind.Date => Inline(scalar.CanonicalText, inFlow),
        NodeKind.Number when YamlSchema.KindOf(scalar.Text) == NodeKind.Number => scalar.Text,
        NodeKind.Number => scalar.CanonicalText switch { "NaN" => ".nan", "Infinity" => ".inf", "-Infinity" => "-.inf", string finite => finite },
        _ => scalar.CanonicalText,
    };

    public static string Inline(string text, bool inFlow) => CanBePlain(text, inFlow) && YamlSchema.OldKindOf(text) == NodeKind.String ? text : DoubleQuoted(text);

    /// <summary>Whether a string was read from YAML without quotes. Adding them to <c>no</c> would change it for a reader of YAML 1.1.</summary>
    public static bool WasPlain(ScalarNode scalar, bool inFlow) => scalar is { Kind: NodeKind.String, Span: { Source: { Format: YamlFormat } source } span }
        && source.Utf8[span.Start..span.End].SequenceEqual(scalar.Utf8) && !source.Utf8[span.EntryStart..span.Start].Contains((byte)'!') && CanBePlain(scalar.Text, inFlow);

    /// <summary>A quick yes for the most common scalars, which needs no decoding. No keyword is longer than "false".</summary>
    public static bool IsSurelyPlain(NodeKind kind, ReadOnlySpan<byte> utf8) => kind == NodeKind.Number
        ? !utf8.ContainsAnyExcept(DecimalBytes)
        : kind == NodeKind.String && utf8 is [var first, ..] && char.IsAsciiLetter((char)first)
            && (utf8.Length > 5 || !"tfnyo"u8.Contains((byte)(first | 0x20))) && !utf8.ContainsAnyExcept(WordBytes);

    /// <summary>A key. YamlDotNet, which many readers of our output use, misses the colon after a word that starts with <c>*</c>.</summary>
    public static string Key(string text, bool inFlow) => text.Contains(" *", StringComparison.Ordinal) ? DoubleQuoted(text) : Inline(text, inFlow);

    /// <summary>Whether YAML 1.2 reads the text back as this string without quotes.</summary>
    public static bool CanBePlain(ReadOnlySpan<char> text, bool inFlow)
    {
        if (text is "" or "-" or "<<" or "=" or [' ', ..] or [.., ' ' or ':'] or ['-', ' ', ..] or ['-', '-', '-', ..] or ['.', '.', '.', ..]
            || "?:,[]{}#&*!|>'\"%@`".Contains(text[0], StringComparison.Ordinal) || (inFlow && text.ContainsAny(FlowIndicators)))
        {
            return false;
        }

        for (int i = 0; i < text.Length; i++)
        {
            if (!IsPrintable(text[i]) || (text[i] == ' ' && (text[i - 1] == ':' || text[i + 1] == '#')))
            {
                return false;
            }
        }

        return YamlSchema.KindOf(text) == NodeKind.String;
    }

    public static string? SingleQuoted(string text) => text.All(IsPrintable) ? $"'{text.Replace("'", "''", StringComparison.Ordinal)}'" : null;

    public static string DoubleQuoted(string text)
    {
        string quoted = JsonText.Quote(text);
        return quoted.All(IsPrintable) ? quoted : string.Concat(quoted.Select(c => IsPrintable(c) ? c.ToString() : string.Create(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}")));
    }

    /// <summary>Whether a block scalar can hold the text. Lines of only spaces are left to quotes, where they can be seen.</summary>
    public static bool CanBeBlock(string text) =>
        text.AsSpan().Trim('\n').Length > 0 && text.All(c => c is '\n' or '\t' || IsPrintable(c))
        && !text.Split('\n').Any(line => line.Length > 0 && line.AsSpan().Trim(" \t").IsEmpty);

    /// <summary>A block scalar, from its header to the end of its last line.</summary>
    /// <param name="text">Text for which <see cref="CanBeBlock"/> holds.</param>
    /// <param name="folded">Whether to use <c>&gt;</c> if no line is indented.</param>
    /// <param name="parentIndent">The column of its key or dash.</param>
    /// <param name="indent">The column of its lines.</param>
    /// <param name="newLine">The line end.</param>
    public static string Block(string text, bool folded, int parentIndent, int indent, string newLine)
    {
        string[] lines = (text.EndsWith('\n') ? text[..^1] : text).Split('\n');
        folded &= !Array.Exists(lines, line => line is [' ' or '\t', ..]);
        StringBuilder block = new(folded ? ">" : "|");
        if (text.AsSpan().TrimStart('\n')[0] is ' ' or '\t')
        {
            indent = Math.Min(indent, parentIndent + 9);
            block.Append(indent - parentIndent);
        }

        block.Append(text is [.., '\n', '\n'] ? "+" : text is [.., '\n'] ? "" : "-");
        bool afterText = false;
        foreach (string line in lines)
        {
            block.Append(newLine).Append(folded && afterText && line.Length > 0 ? newLine : "").Append(' ', line.Length > 0 ? indent : 0).Append(line);
            afterText |= line.Length > 0;
        }

        return block.ToString();
    }

    public static string Tag(string tag)
    {
        string body = tag.TrimStart('!');
        string escaped = string.Concat(Encoding.UTF8.GetBytes(body).Select(unit =>
            char.IsAsciiLetterOrDigit((char)unit) || "-;/?:@&=+$_.~*'()".Contains((char)unit, StringComparison.Ordinal) || (unit == ',' && body == tag)
                ? ((char)unit).ToString()
                : string.Create(CultureInfo.InvariantCulture, $"%{unit:X2}")));
        return body == tag ? $"!<{escaped}>" : tag[..^body.Length] + escaped;
    }

    // YAML 1.1 takes U+0085, U+2028 and U+2029 for line ends.
    private static bool IsPrintable(char character) => character is (>= ' ' and < '\u007F') or (>= '\u00A0' and not ('\u2028' or '\u2029' or '\uFEFF' or '\uFFFE' or '\uFFFF'));
}
