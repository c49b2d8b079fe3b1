using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Web;

namespace DataSelect.Expressions;

/// <summary>The <c>@name</c> encodings.</summary>
internal static partial class AtEncodings
{
    public static Func<Node, string>? Find(string name) => name switch
    {
        "text" => JsonStrings.Display,
        "json" => JsonStrings.Encode,
        "html" => value => EscapeHtml(JsonStrings.Display(value)),
        "uri" => value => Uri.EscapeDataString(JsonStrings.Display(value)),
        "urid" => value => Decode(value, FromUri, "is not a valid uri encoding"),
        "csv" => value => Row(value, "csv", separator: ',', QuoteCsv),
        "tsv" => value => Row(value, "tsv", separator: '\t', EscapeTsv),
        "sh" => ShellWords,
        "base64" => value => Convert.ToBase64String(Utf8Text.Encode(JsonStrings.Display(value))),
        "base64d" => value => Decode(value, text => Base64Text.Decode(text), "is not valid base64 of UTF-8 text"),
        "base32" => value => Base32.Encode(Utf8Text.Encode(JsonStrings.Display(value))),
        "base32d" => value => Decode(value, FromBase32, "is not valid base32 of UTF-8 text"),
        _ => null,
    };

    private static string EscapeHtml(string text) =>
        Escape(text, "&<>'\"", ["&amp;", "&lt;", "&gt;", "&apos;", "&quot;"]);

    private static string EscapeTsv(string text) => Escape(text, "\\\t\r\n\0", [@"\\", @"\t", @"\r", @"\n", @"\0"]);

    private static string QuoteCsv(string text) => "\"" + text.Replace("\"", "\"\"", StringComparison.Ordinal) + "\"";

    private static string QuoteForShell(string text) => "'" + Escape(text, "'\0", [@"'\''", @"\0"]) + "'";

    // Replaces each of the special characters by the escape that has the same index.
    private static string Escape(string text, string specials, string[] escapes)
    {
        if (!text.AsSpan().ContainsAny(specials))
        {
            return text;
        }

        StringBuilder escaped = new();
        foreach (char character in text)
        {
            int index = specials.IndexOf(character, StringComparison.Ordinal);
            if (index >= 0)
            {
                escaped.Append(escapes[index]);
            }
            else
            {
                escaped.Append(character);
            }
        }

        return escaped.ToString();
    }

    private static string Row(Node value, string format, char separator, Func<string, string> quote)
    {
        string Cell(Node cell) => cell switch
        {
            { IsText: true } => quote(cell.Text),
            { IsNull: true } or { IsNaN: true } => "",
            ScalarNode => JsonStrings.Encode(cell),
            _ => throw Faults.Of(cell, $"is not valid in a {format} row"),
        };

        ListNode cells = value.AsList($"cannot be {format}-formatted, only an array can be");
        return string.Join(separator, cells.Select(Cell));
    }

    private static string ShellWords(Node value)
    {
        if (value is ListNode words)
        {
            return string.Join(' ', words.Select(ShellWord));
        }

        return ShellWord(value);
    }

    private static string ShellWord(Node value) => value switch
    {
        { IsText: true } => QuoteForShell(value.Text),
        ScalarNode => JsonStrings.Encode(value),
        _ => throw Faults.Of(value, "can not be escaped for shell"),
    };

    // The decoder returns null for a text that it cannot decode.
    private static string Decode(Node value, Func<string, string?> decode, string complaint) =>
        decode(JsonStrings.Display(value)) ?? throw Faults.Of(value, complaint);

    private static string? FromUri(string text)
    {
        // HttpUtility decodes forms: it lets "100%" through, and reads "a+b" as "a b".
        if (StrayPercent().IsMatch(text))
        {
            return null;
        }

        string withoutPlus = text.Replace("+", "%2B", StringComparison.Ordinal);
        return AsUtf8(HttpUtility.UrlDecodeToBytes(withoutPlus));
    }

    private static string? FromBase32(string text)
    {
        if (Base32.Decode(text) is not { } bytes)
        {
            return null;
        }

        return AsUtf8(bytes);
    }

    private static string? AsUtf8(byte[] bytes) => Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : null;

    [GeneratedRegex("%(?![0-9A-Fa-f]{2})")]
    private static partial Regex StrayPercent();
}
