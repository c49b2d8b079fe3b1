using System.Globalization;
using System.Text.RegularExpressions;

namespace DataSelect.Expressions;

/// <summary>An offset from UTC, and what it is called.</summary>
internal sealed record ZoneTime(string Name, TimeSpan Offset);

/// <summary>A zone that <c>TZ</c> spells out, such as <c>JST-9</c> or <c>CET-1CEST,M3.5.0,M10.5.0/3</c>. The framework takes it for UTC.</summary>
internal sealed partial class PosixTimeZone
{
    private const string Name = "[A-Za-z]{3,}|<[-+A-Za-z0-9]{3,}>";
    private const string Clock = "[-+]?[0-9]{1,3}(?::[0-9]{1,2}){0,2}";
    private const string Day = @"J?[0-9]{1,3}|M(?:0?[1-9]|1[0-2])\.[1-5]\.[0-6]";

    private readonly ZoneTime _standard;
    private readonly ZoneTime? _summer;
    private readonly Transition _start;
    private readonly Transition _end;

    private PosixTimeZone(GroupCollection parts)
    {
        // The offsets count westward, and summer time is an hour ahead unless it says otherwise.
        _standard = new ZoneTime(parts["standard"].Value.Trim('<', '>'), -ParseClock(parts["offset"].Value));
        if (parts["summer"].Success)
        {
            TimeSpan offset = parts["summerOffset"].Success ? -ParseClock(parts["summerOffset"].Value) : _standard.Offset + TimeSpan.FromHours(1);
            _summer = new ZoneTime(parts["summer"].Value.Trim('<', '>'), offset);
        }

        // Without rules, C libraries take those of the United States.
        _start = Transition.Parse(parts["start"].Success ? parts["start"].Value : "M3.2.0");
        _end = Transition.Parse(parts["end"].Success ? parts["end"].Value : "M11.1.0");
    }

    /// <summary>Null when the text is not of that form.</summary>
    public static PosixTimeZone? Parse(string text) => Syntax().Match(text) is { Success: true } match ? new PosixTimeZone(match.Groups) : null;

    public ZoneTime At(DateTimeOffset moment)
    {
        if (_summer is null)
        {
            return _standard;
        }

        // Each change is given in the time that holds before it.
        int year = moment.UtcDateTime.Year;
        long start = _start.TicksIn(year) - _standard.Offset.Ticks;
        long end = _end.TicksIn(year) - _summer.Offset.Ticks;
        long now = moment.UtcTicks;

        // South of the equator, summer spans the new year.
        bool isSummer = start <= end ? now >= start && now < end : now >= start || now < end;
        return isSummer ? _summer : _standard;
    }

    /// <summary>What holds when clocks in the zone show this time; standard time where they show it twice.</summary>
    public ZoneTime AtClock(DateTime clock) => At(new DateTimeOffset(clock, TimeSpan.Zero) - _standard.Offset);

    private static int ParseNumber(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static TimeSpan ParseClock(string text)
    {
        int[] fields = [.. text.TrimStart('+', '-').Split(':').Select(ParseNumber), 0, 0];
        TimeSpan time = new(fields[0], fields[1], fields[2]);
        return text.StartsWith('-') ? -time : time;
    }

    [GeneratedRegex($"""
        ^(?<standard>{Name})(?<offset>{Clock})
        (?:(?<summer>{Name})(?<summerOffset>{Clock})?
           (?:,(?<start>(?:{Day})(?:/{Clock})?),(?<end>(?:{Day})(?:/{Clock})?))?
        )?\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Syntax();

    /// <summary>The day and the local time at which the clocks change.</summary>
    private sealed record Transition(string Day, TimeSpan Time)
    {
        public static Transition Parse(string text) =>
            text.Split('/') is [string day, string time] ? new(day, ParseClock(time)) : new(text, TimeSpan.FromHours(2));

        public long TicksIn(int year) => new DateTime(year, 1, 1).Ticks + (DaysBefore(year) * TimeSpan.TicksPerDay) + Time.Ticks;

        private int DaysBefore(int year)
        {
            const int FirstOfMarch = 60;
            if (Day[0] == 'M')
            {
                int[] fields = [.. Day[1..].Split('.').Select(ParseNumber)];
                return DaysBeforeWeekday(year, month: fields[0], week: fields[1], weekday: fields[2]);
            }

            if (Day[0] != 'J')
            {
                return ParseNumber(Day);
            }

            // This form counts from 1, and never counts February 29.
            int day = ParseNumber(Day[1..]);
            return DateTime.IsLeapYear(year) && day >= FirstOfMarch ? day : day - 1;
        }

        // Week 5 stands for the last such weekday of the month.
        private static int DaysBeforeWeekday(int year, int month, int week, int weekday)
        {
            DateTime first = new(year, month, 1);
            int days = ((weekday - (int)first.DayOfWeek + 7) % 7) + (7 * (week - 1));
            if (days >= DateTime.DaysInMonth(year, month))
            {
                days -= 7;
            }

            return first.DayOfYear - 1 + days;
        }
    }
}
