using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>What a plain scalar means: in the core schema of YAML 1.2, which we read, and in YAML 1.1, which others still do.</summary>
internal static partial class YamlSchema
{
    public const string StandardTagPrefix = "tag:yaml.org,2002:";

    public static NodeKind KindOf(ReadOnlySpan<char> plain) => plain switch
    {
        "" or "~" or "null" or "Null" or "NULL" => NodeKind.Null,
        "true" or "True" or "TRUE" or "false" or "False" or "FALSE" => NodeKind.Boolean,
        [(>= '0' and <= '9') or '-' or '+' or '.', ..] when IsSimpleDecimal(plain) || CoreNumber().IsMatch(plain) => NodeKind.Number,
        _ => NodeKind.String,
    };

    /// <summary>What YAML 1.1 takes a plain string of YAML 1.2 for: a boolean, a number, a date, or else a string.</summary>
    public static NodeKind OldKindOf(ReadOnlySpan<char> plain) => plain switch
    {
        "y" or "Y" or "yes" or "Yes" or "YES" or "n" or "N" or "no" or "No" or "NO" or "on" or "On" or "ON" or "off" or "Off" or "OFF" => NodeKind.Boolean,
        [(>= '0' and <= '9') or '-' or '+' or '.', ..] when OldNumber().IsMatch(plain) => NodeKind.Number,
        [>= '0' and <= '9', ..] when OldDate().IsMatch(plain) => NodeKind.Date,
        _ => NodeKind.String,
    };

    /// <summary>The kind that a tag of the core schema stands for; null for any other tag.</summary>
    public static NodeKind? KindOfTag(string tag) => tag switch
    {
        "!!str" => NodeKind.String,
        "!!int" or "!!float" => NodeKind.Number,
        "!!bool" => NodeKind.Boolean,
        "!!null" => NodeKind.Null,
        "!!seq" => NodeKind.List,
        "!!map" => NodeKind.Map,
        _ => null,
    };

    // Most numbers are, and then no regular expression has to be set up.
    private static bool IsSimpleDecimal(ReadOnlySpan<char> plain) =>
        plain.IndexOfAnyExceptInRange('0', '9') is var point && (point < 0 || (point > 0 && plain[point] == '.' && !plain[(point + 1)..].ContainsAnyExceptInRange('0', '9')));

    [GeneratedRegex(@"^(?:[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|0o[0-7]+|0x[0-9a-fA-F]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))\z")]
    private static partial Regex CoreNumber();

    [GeneratedRegex(@"^[-+]?(?:0b[01_]+|0o[0-7_]+|0x[0-9a-fA-F_]+|(?:[0-9][0-9_]*(?::[0-5]?[0-9])*(?:\.[0-9_]*)?|\.[0-9_]+)(?:[eE][-+]?[0-9]+)?)\z")]
    private static partial Regex OldNumber();

    [GeneratedRegex(@"^[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}(?:(?:[Tt]|[ \t]+)[0-9]{1,2}:[0-9]{2}:[0-9]{2}(?:\.[0-9]*)?[ \t]*(?:Z|[-+][0-9]{1,2}(?::[0-9]{2})?)?)?\z")]
    private static partial Regex OldDate();
}
