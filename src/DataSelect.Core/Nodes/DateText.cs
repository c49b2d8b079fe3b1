using System.Globalization;
using System.Text.RegularExpressions;

namespace DataSelect;

/// <summary>The RFC 3339 dates and times that a date node may hold.</summary>
internal static partial class DateText
{
    /// <summary>The text with a <c>T</c>, seconds and upper case, or null when it is no date or time.</summary>
    public static string? Canonical(string text)
    {
        Match match = Pattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        string date = match.Groups["date"].Value;
        if (date.Length > 0 && !DateOnly.TryParseExact(date, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out _))
        {
            return null;
        }

        if (!match.Groups["time"].Success)
        {
            return date;
        }

        string seconds = match.Groups["seconds"].Success ? match.Groups["seconds"].Value : ":00";
        return $"{date}{(date.Length > 0 ? "T" : "")}{match.Groups["time"].Value}{seconds}{match.Groups["offset"].Value.ToUpperInvariant()}";
    }

    [GeneratedRegex("""
        ^(?: (?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})
           | (?:(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})[Tt\ ])?
             (?<time>(?:[01][0-9]|2[0-3]):[0-5][0-9]) (?<seconds>:(?:[0-5][0-9]|60)(?:\.[0-9]+)?)?
             (?(date)(?<offset>[Zz]|[-+](?:[01][0-9]|2[0-3]):[0-5][0-9])?) )\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();
}
