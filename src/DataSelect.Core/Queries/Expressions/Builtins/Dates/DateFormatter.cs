using System.Globalization;
using System.Text.RegularExpressions;

namespace DataSelect.Expressions;

/// <summary>C's <c>strftime</c>, in the C locale.</summary>
internal static partial class DateFormatter
{
    private const int DaysPerWeek = 7;
    private const int HoursPerHalfDay = 12;
    private const int YearsPerCentury = 100;

    public static string Format(DateTimeOffset time, string format, string zone)
    {
        return Directive().Replace(Expand(format), directive =>
        {
            // An unknown directive stands for itself.
            string text = Field(time, letter: directive.Value[^1], zone) ?? directive.Value;
            return ApplyFlag(text, flag: directive.Groups[1].Value);
        });
    }

    /// <summary>Spells out the directives that stand for several others.</summary>
    public static string Expand(string format) => Directive().Replace(format, ExpandDirective);

    /// <summary>A percent sign, an optional flag in group 1, a modifier that is ignored, and a letter.</summary>
    [GeneratedRegex("%([-_0^]?)[EO]?.", RegexOptions.Singleline)]
    public static partial Regex Directive();

    private static string ExpandDirective(Match directive) => directive.Value[^1] switch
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
    };

    // The flags ask for no padding, padding with spaces, padding with zeros, and capitals.
    private static string ApplyFlag(string text, string flag) => flag switch
    {
        "-" => text.TrimStart('0', ' ').PadLeft(1, '0'),
        "_" => text.TrimStart('0').PadLeft(1, '0').PadLeft(text.Length),
        "0" => text.Replace(' ', '0'),
        "^" => text.ToUpperInvariant(),
        _ => text,
    };

    private static string? Field(DateTimeOffset time, char letter, string zone) => letter switch
    {
        'Y' => Digits(time.Year),
        'y' => Padded(time.Year % YearsPerCentury),
        'C' => Padded(time.Year / YearsPerCentury),
        'G' => Digits(ISOWeek.GetYear(time.DateTime)),
        'g' => Padded(ISOWeek.GetYear(time.DateTime) % YearsPerCentury),
        'm' => Padded(time.Month),
        'B' => Spelled(time, "MMMM"),
        'b' => Spelled(time, "MMM"),
        'd' => Padded(time.Day),
        'e' => Padded(time.Day, pad: ' '),
        'j' => Padded(time.DayOfYear, width: 3),
        'A' => Spelled(time, "dddd"),
        'a' => Spelled(time, "ddd"),
        'w' => Digits(DaysSince(DayOfWeek.Sunday, time)),
        'u' => Digits(DaysSince(DayOfWeek.Monday, time) + 1),
        'U' => Padded(WeekOfYear(time, firstDay: DayOfWeek.Sunday)),
        'W' => Padded(WeekOfYear(time, firstDay: DayOfWeek.Monday)),
        'V' => Padded(ISOWeek.GetWeekOfYear(time.DateTime)),
        'H' => Padded(time.Hour),
        'k' => Padded(time.Hour, pad: ' '),
        'I' => Padded(HourOfHalfDay(time)),
        'l' => Padded(HourOfHalfDay(time), pad: ' '),
        'p' => Spelled(time, "tt"),
        'P' => time.Hour < HoursPerHalfDay ? "am" : "pm",
        'M' => Padded(time.Minute),
        'S' => Padded(time.Second),
        's' => Digits(time.ToUnixTimeSeconds()),
        'z' => Spelled(time, "zzz").Replace(":", "", StringComparison.Ordinal),
        'Z' => zone,
        '%' => "%",
        _ => null,
    };

    private static string Digits(long value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Padded(int value, int width = 2, char pad = '0') => Digits(value).PadLeft(width, pad);

    private static string Spelled(DateTimeOffset time, string pattern) =>
        time.ToString(pattern, CultureInfo.InvariantCulture);

    private static int DaysSince(DayOfWeek weekday, DateTimeOffset time) =>
        (time.DayOfWeek - weekday + DaysPerWeek) % DaysPerWeek;

    // Week 1 starts on the year's first such weekday, and the days before it are week 0.
    private static int WeekOfYear(DateTimeOffset time, DayOfWeek firstDay)
    {
        int daysFromNewYearToWeek = time.DayOfYear - 1 - DaysSince(firstDay, time);
        return (daysFromNewYearToWeek + DaysPerWeek) / DaysPerWeek;
    }

    // From 1 to 12.
    private static int HourOfHalfDay(DateTimeOffset time)
    {
        int hour = time.Hour % HoursPerHalfDay;
        return hour == 0 ? HoursPerHalfDay : hour;
    }
}
