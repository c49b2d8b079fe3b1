using System.Globalization;
using System.Text.RegularExpressions;

namespace DataSelect.Expressions;

/// <summary>C's <c>strftime</c>, in the C locale.</summary>
internal static partial class DateFormatter
{
    public static string Format(DateTimeOffset time, string format, string zone) => Directive().Replace(Expand(format), directive =>
    {
        string text = Field(time, directive.Value[^1], zone) ?? directive.Value;
        return directive.Groups[1].Value switch
        {
            "-" => text.TrimStart('0', ' ').PadLeft(1, '0'),
            "_" => text.TrimStart('0').PadLeft(1, '0').PadLeft(text.Length),
            "0" => text.Replace(' ', '0'),
            "^" => text.ToUpperInvariant(),
            _ => text,
        };
    });

    /// <summary>Spells out the directives that stand for several others.</summary>
    public static string Expand(string format) => Directive().Replace(format, directive => directive.Value[^1] switch
    {
        'c' => "%a %b %e %H:%M:%S %Y",
        'D' or 'x' => "%m/%d/%y",
        'F' => "%Y-%m-%d",
        'r' => "%I:%M:%S %p",
        'R' => "%H:%M",
        'T' or 'X' => "%H:%M:%S",
        'h' => "%b",
        'n' => "\n",
        't' => "\t",
        _ => directive.Value,
    });

    [GeneratedRegex("%([-_0^]?)[EO]?.", RegexOptions.Singleline)]
    public static partial Regex Directive();

    private static string? Field(DateTimeOffset time, char letter, string zone)
    {
        string Named(string pattern) => time.ToString(pattern, CultureInfo.InvariantCulture);
        static string Padded(long value, int width = 2, char pad = '0') => value.ToString(CultureInfo.InvariantCulture).PadLeft(width, pad);
        (int weekday, int hour12) = ((int)time.DayOfWeek, ((time.Hour + 11) % 12) + 1);
        return letter switch
        {
            'Y' => Padded(time.Year, 1),
            'y' => Padded(time.Year % 100),
            'C' => Padded(time.Year / 100),
            'G' => Padded(ISOWeek.GetYear(time.DateTime), 1),
            'g' => Padded(ISOWeek.GetYear(time.DateTime) % 100),
            'm' => Padded(time.Month),
            'B' => Named("MMMM"),
            'b' => Named("MMM"),
            'd' => Padded(time.Day),
            'e' => Padded(time.Day, pad: ' '),
            'j' => Padded(time.DayOfYear, 3),
            'A' => Named("dddd"),
            'a' => Named("ddd"),
            'w' => Padded(weekday, 1),
            'u' => Padded(weekday == 0 ? 7 : weekday, 1),
            'U' => Padded((time.DayOfYear + 6 - weekday) / 7),
            'W' => Padded((time.DayOfYear + 6 - ((weekday + 6) % 7)) / 7),
            'V' => Padded(ISOWeek.GetWeekOfYear(time.DateTime)),
            'H' => Padded(time.Hour),
            'k' => Padded(time.Hour, pad: ' '),
            'I' => Padded(hour12),
            'l' => Padded(hour12, pad: ' '),
            'p' => Named("tt"),
            'P' => time.Hour < 12 ? "am" : "pm",
            'M' => Padded(time.Minute),
            'S' => Padded(time.Second),
            's' => Padded(time.ToUnixTimeSeconds(), 1),
            'z' => Named("zzz").Remove(3, 1),
            'Z' => zone,
            '%' => "%",
            _ => null,
        };
    }
}
