using System.Globalization;
using System.Text.RegularExpressions;

namespace DataSelect.Expressions;

/// <summary>An offset from UTC, and what it is called.</summary>
internal sealed record ZoneTime(string Name, TimeSpan Offset);

/// <summary>A zone that <c>TZ</c> spells out, such as <c>JST-9</c> or <c>CET-1CEST,M3.5.0,M10.5.0/3</c>.</summary>
/// <remarks>The framework takes both of those for UTC.</remarks>
internal sealed partial class PosixTimeZone
{
    private const string Name = "[A-Za-z]{3,}|<[-+A-Za-z0-9]{3,}>";
    private const string Clock = "[-+]?[0-9]{1,3}(?::[0-9]{1,2}){0,2}";
    private const string Day = @"J?[0-9]{1,3}|M(?:0?[1-9]|1[0-2])\.[1-5]\.[0-6]";

    // Without rules, C libraries take those of the United States.
    private const string DefaultStart = "M3.2.0";
    private const string DefaultEnd = "M11.1.0";

    private readonly ZoneTime _standard;
    private readonly ZoneTime? _summer;
    private readonly Transition _start;
    private readonly Transition _end;

    private PosixTimeZone(GroupCollection parts)
    {
        _standard = new ZoneTime(ParseName(parts["standard"]), ParseOffset(parts["offset"]));
        if (parts["summer"].Success)
        {
            // Summer time is an hour ahead unless it says otherwise.
            Group given = parts["summerOffset"];
            TimeSpan offset = given.Success ? ParseOffset(given) : _standard.Offset + TimeSpan.FromHours(1);
            _summer = new ZoneTime(ParseName(parts["summer"]), offset);
        }

        _start = Transition.Parse(ValueOr(parts["start"], DefaultStart));
        _end = Transition.Parse(ValueOr(parts["end"], DefaultEnd));
    }

    /// <summary>Null when the text is not of that form.</summary>
    public static PosixTimeZone? Parse(string text)
    {
        Match match = Syntax().Match(text);
        return match.Success ? new PosixTimeZone(match.Groups) : null;
    }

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
        return IsInSummer(moment.UtcTicks, start, end) ? _summer : _standard;
    }

    /// <summary>What holds when clocks in the zone show this time; standard time where they show it twice.</summary>
    public ZoneTime AtClock(DateTime clock) => At(new DateTimeOffset(clock, TimeSpan.Zero) - _standard.Offset);

    private static bool IsInSummer(long now, long start, long end)
    {
        if (start <= end)
        {
            return now >= start && now < end;
        }

        // South of the equator, summer spans the new year.
        return now >= start || now < end;
    }

    private static string ValueOr(Group part, string fallback) => part.Success ? part.Value : fallback;

    private static string ParseName(Group name) => name.Value.Trim('<', '>');

    // TZ counts its offsets westward.
    private static TimeSpan ParseOffset(Group offset) => -ParseClock(offset.Value);

    private static int ParseNumber(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static TimeSpan ParseClock(string text)
    {
        // The zeros stand in for minutes and seconds that are left out.
        int[] fields = [.. text.TrimStart('+', '-').Split(':').Select(ParseNumber), 0, 0];
        TimeSpan time = new(hours: fields[0], minutes: fields[1], seconds: fields[2]);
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
        private const int DefaultHour = 2;
        private const int DaysPerWeek = 7;

        public static Transition Parse(string text)
        {
            if (text.Split('/') is [string day, string time])
            {
                return new Transition(day, ParseClock(time));
            }

            return new Transition(text, TimeSpan.FromHours(DefaultHour));
        }

        public long TicksIn(int year)
        {
            DateTime newYear = new(year, month: 1, day: 1);
            return newYear.Ticks + (DaysBefore(year) * TimeSpan.TicksPerDay) + Time.Ticks;
        }

        // A day is written as Mmonth.week.weekday, as the number of days before it, or as Jday.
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

            // The J form counts from 1, and never counts February 29.
            int day = ParseNumber(Day[1..]);
            bool isAfterLeapDay = DateTime.IsLeapYear(year) && day >= FirstOfMarch;
            return isAfterLeapDay ? day : day - 1;
        }

        // Week 5 stands for the last such weekday of the month.
        private static int DaysBeforeWeekday(int year, int month, int week, int weekday)
        {
            DateTime first = new(year, month, 1);
            int daysToFirstSuchWeekday = (weekday - (int)first.DayOfWeek + DaysPerWeek) % DaysPerWeek;
            int days = daysToFirstSuchWeekday + (DaysPerWeek * (week - 1));
            if (days >= DateTime.DaysInMonth(year, month))
            {
                days -= DaysPerWeek;
            }

            return first.DayOfYear - 1 + days;
        }
    }
}
