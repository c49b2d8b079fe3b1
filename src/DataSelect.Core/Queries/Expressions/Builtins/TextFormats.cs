using System.Text;
using System.Text.RegularExpressions;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>The <c>@name</c> encodings.</summary>
internal static partial class TextFormats
{
    private const string Base32Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

    public static Func<Node, string>? Find(string name) => name switch
    {
        "text" => JsonStrings.Display,
        "json" => JsonStrings.Encode,
        "html" => value => Escape(JsonStrings.Display(value), "&<>'\"", ["&amp;", "&lt;", "&gt;", "&apos;", "&quot;"]),
        "uri" => value => Uri.EscapeDataString(JsonStrings.Display(value)),
        "urid" => value => FromUri(JsonStrings.Display(value)) ?? throw Faults.Of(value, "is not a valid uri encoding"),
        "csv" => value => Row(value, "csv", ',', text => $"\"{Escape(text, "\"", ["\"\""])}\""),
        "tsv" => value => Row(value, "tsv", '\t', text => Escape(text, "\\\t\r\n\0", [@"\\", @"\t", @"\r", @"\n", @"\0"])),
        "sh" => value => string.Join(' ', (value as ListNode ?? ListOf([value])).Select(ShellWord)),
        "base64" => value => Convert.ToBase64String(Utf8Text.Encode(JsonStrings.Display(value))),
        "base64d" => value => Base64Text.Decode(JsonStrings.Display(value)) ?? throw Faults.Of(value, "is not valid base64 of UTF-8 text"),
        "base32" => value => ToBase32(Utf8Text.Encode(JsonStrings.Display(value))),
        "base32d" => value => FromBase32(JsonStrings.Display(value).TrimEnd('=')) ?? throw Faults.Of(value, "is not valid base32 of UTF-8 text"),
        _ => null,
    };

    private static string Escape(string text, string special, string[] escapes) => !text.AsSpan().ContainsAny(special)
        ? text
        : string.Concat(text.Select(c => special.IndexOf(c, StringComparison.Ordinal) is >= 0 and int index ? escapes[index] : c.ToString()));

    private static string Row(Node value, string format, char separator, Func<string, string> quote) =>
        string.Join(separator, value.AsList($"cannot be {format}-formatted, only an array can be").Select(cell => cell switch
        {
            { IsText: true } => quote(cell.Text),
            { IsNull: true } or { IsNumber: true, Number: double.NaN } => "",
            ScalarNode => JsonStrings.Encode(cell),
            _ => throw Faults.Of(cell, $"is not valid in a {format} row"),
        }));

    private static string ShellWord(Node value) => value switch
    {
        { IsText: true } => $"'{Escape(value.Text, "'\0", [@"'\''", @"\0"])}'",
        ScalarNode => JsonStrings.Encode(value),
        _ => throw Faults.Of(value, "can not be escaped for shell"),
    };

    private static string? FromUri(string text) => StrayPercent().IsMatch(text) ? null : AsText([.. System.Web.HttpUtility.UrlDecodeToBytes(text.Replace("+", "%2B", StringComparison.Ordinal))]);

    private static string ToBase32(byte[] bytes)
    {
        string digits = string.Concat(Regroup([.. bytes, 0], 8, 5).Take(((bytes.Length * 8) + 4) / 5).Select(digit => Base32Digits[digit]));
        return digits.PadRight((digits.Length + 7) / 8 * 8, '=');
    }

    private static string? FromBase32(string digits) =>
        digits.All(Base32Digits.Contains) ? AsText([.. Regroup([.. digits.Select(digit => (byte)Base32Digits.IndexOf(digit, StringComparison.Ordinal))], 5, 8)]) : null;

    private static string? AsText(byte[] bytes) => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : null;

    // Cuts a run of bits into groups of another width, and drops what is left over.
    private static IEnumerable<byte> Regroup(byte[] groups, int from, int to)
    {
        (int bits, int count) = (0, 0);
        foreach (byte group in groups)
        {
            for ((bits, count) = ((bits << from) | group, count + from); count >= to; count -= to)
            {
                yield return (byte)((bits >> (count - to)) & ((1 << to) - 1));
            }
        }
    }

    [GeneratedRegex("%(?![0-9A-Fa-f]{2})")]
    private static partial Regex StrayPercent();
}
