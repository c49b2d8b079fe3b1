using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>What plain scalars and tags mean.</summary>
/// <remarks>We read the core schema of YAML 1.2. Others still read YAML 1.1, which is called old here.</remarks>
internal static partial class YamlSchema
{
    public const string MergeKey = "<<";
    public const string IntTag = "!!int";
    public const string FloatTag = "!!float";

    /// <summary>The tag that makes a scalar a string, whatever it looks like.</summary>
    public const string NonSpecificTag = "!";

    private const string StandardTagPrefix = "tag:yaml.org,2002:";

    public static NodeKind KindOf(ReadOnlySpan<char> plain) => plain switch
    {
        "" or "~" or "null" or "Null" or "NULL" => NodeKind.Null,
        "true" or "True" or "TRUE" or "false" or "False" or "FALSE" => NodeKind.Boolean,
        _ when IsNumber(plain) => NodeKind.Number,
        _ => NodeKind.String,
    };

    /// <summary>What YAML 1.1 takes a plain string of YAML 1.2 for: a boolean, a number, a date or a string.</summary>
    public static NodeKind OldKindOf(ReadOnlySpan<char> plain)
    {
        if (IsOldBoolean(plain))
        {
            return NodeKind.Boolean;
        }

        if (!StartsLikeNumber(plain))
        {
            return NodeKind.String;
        }

        // Go's reader drops every underscore before it looks.
        if (OldNumber().IsMatch(plain) || (plain.Contains('_') && OldNumber().IsMatch(WithoutUnderscores(plain))))
        {
            return NodeKind.Number;
        }

        bool isDate = char.IsAsciiDigit(plain[0]) && OldDate().IsMatch(plain);
        return isDate ? NodeKind.Date : NodeKind.String;
    }

    /// <summary>The kind that a tag of the core schema stands for; null for any other tag.</summary>
    public static NodeKind? KindOfTag(string tag) => tag switch
    {
        "!!str" => NodeKind.String,
        IntTag or FloatTag => NodeKind.Number,
        "!!bool" => NodeKind.Boolean,
        "!!null" => NodeKind.Null,
        "!!seq" => NodeKind.List,
        "!!map" => NodeKind.Map,
        _ => null,
    };

    /// <summary>Whether a scalar's text is a value of the <paramref name="kind"/> that its tag stands for.</summary>
    public static bool CanBeRead(string text, NodeKind kind, string tag)
    {
        if (kind == NodeKind.String)
        {
            return true;
        }

        if (KindOf(text) != kind)
        {
            return false;
        }

        return tag != IntTag || ScalarNode.Create(kind, text).IsInteger;
    }

    /// <summary>A full tag, with <c>!!</c> in place of the standard prefix.</summary>
    public static string Shorten(string tag)
    {
        if (tag.StartsWith(StandardTagPrefix, StringComparison.Ordinal))
        {
            return "!!" + tag[StandardTagPrefix.Length..];
        }

        return tag;
    }

    private static bool IsOldBoolean(ReadOnlySpan<char> plain) =>
        plain is "y" or "Y" or "yes" or "Yes" or "YES" or "on" or "On" or "ON"
            or "n" or "N" or "no" or "No" or "NO" or "off" or "Off" or "OFF";

    private static string WithoutUnderscores(ReadOnlySpan<char> plain) =>
        plain.ToString().Replace("_", "", StringComparison.Ordinal);

    private static bool StartsLikeNumber(ReadOnlySpan<char> plain) =>
        plain is [(>= '0' and <= '9') or '-' or '+' or '.', ..];

    // Most numbers are simple decimals, and then no regular expression has to be set up.
    private static bool IsNumber(ReadOnlySpan<char> plain) =>
        StartsLikeNumber(plain) && (IsSimpleDecimal(plain) || CoreNumber().IsMatch(plain));

    private static bool IsSimpleDecimal(ReadOnlySpan<char> plain)
    {
        int digitsEnd = plain.IndexOfAnyExceptInRange('0', '9');
        if (digitsEnd < 0)
        {
            return true;
        }

        bool hasPointAfterDigits = digitsEnd > 0 && plain[digitsEnd] == '.';
        return hasPointAfterDigits && !plain[(digitsEnd + 1)..].ContainsAnyExceptInRange('0', '9');
    }

    [GeneratedRegex(
        @"^(?:[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?" // -1.5e3
        + @"|0o[0-7]+|0x[0-9a-fA-F]+" // 0o17, 0xFF
        + @"|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))\z")] // -.inf, .nan
    private static partial Regex CoreNumber();

    [GeneratedRegex(
        @"^[-+]?(?:0[bB][-+]?[01_]+|0[oO][-+]?[0-7_]+|0[xX][0-9a-fA-F_]+" // 0b1_0, 0O1_7, -0xFF
        + @"|(?:[0-9][0-9_]*(?::[0-5]?[0-9])*(?:\.[0-9_]*)?|\.[0-9_]+)" // 1_000.5, or 1:30 in base 60
        + @"(?:[eE][-+]?[0-9]+)?)\z")] // e3
    private static partial Regex OldNumber();

    [GeneratedRegex(
        @"^[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}" // 2001-12-14
        + @"(?:(?:[Tt]|[ \t]+)[0-9]{1,2}:[0-9]{1,2}:[0-9]{1,2}(?:\.[0-9]*)?" // T21:59:43.10
        + @"[ \t]*(?:Z|[-+][0-9]{1,2}(?::[0-9]{2})?)?)?\z")] // Z, -05:00
    private static partial Regex OldDate();
}
