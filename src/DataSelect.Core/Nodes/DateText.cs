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
        if (date.Length > 0 && !TryParseDay(date, out _))
        {
            return null;
        }

        Group time = match.Groups["time"];
        if (!time.Success)
        {
            return date;
        }

        Group writtenSeconds = match.Groups["seconds"];
        string seconds = writtenSeconds.Success ? writtenSeconds.Value : ":00";
        string separator = date.Length > 0 ? "T" : "";
        string offset = match.Groups["offset"].Value.ToUpperInvariant();
        return $"{date}{separator}{time.Value}{seconds}{offset}";
    }

    /// <summary>Reads a date without a time, which must exist in the calendar.</summary>
    public static bool TryParseDay(string text, out DateOnly day) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out day);

    // A date alone, or a time that may follow a date. The last line allows an offset only where there is a date.
    [GeneratedRegex("""
        ^(?: (?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})
           | (?:(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})[Tt\ ])?
             (?<time>(?:[01][0-9]|2[0-3]):[0-5][0-9]) (?<seconds>:(?:[0-5][0-9]|60)(?:\.[0-9]+)?)?
             (?(date)(?<offset>[Zz]|[-+](?:[01][0-9]|2[0-3]):[0-5][0-9])?) )\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern();
}
