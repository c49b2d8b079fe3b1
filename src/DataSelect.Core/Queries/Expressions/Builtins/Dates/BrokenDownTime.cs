using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>
/// A time as the list <c>[year, month from 0, day, hour, minute, second, weekday, day of year from 0]</c>.
/// </summary>
internal static class BrokenDownTime
{
    /// <summary>The time in UTC that a list spells. Fields may be left off its end.</summary>
    public static DateTimeOffset Read(ListNode fields)
    {
        double Field(int index, double whenAbsent = 0) => index < fields.Count ? fields[index].Number : whenAbsent;

        int year = (int)Field(0);
        int monthFromZero = (int)Field(1);
        int day = (int)Field(2, whenAbsent: 1);
        double hours = Field(3);
        double minutes = Field(4);
        double seconds = Field(5);

        double secondOfDay = (hours * TimeSpan.SecondsPerHour) + (minutes * TimeSpan.SecondsPerMinute) + seconds;
        return AddUp(year, monthFromZero, day, secondOfDay);
    }

    /// <summary>The list for a time, with a fraction added to its seconds.</summary>
    public static ListNode Write(DateTimeOffset time, double fraction)
    {
        return ListOf(
            Numeric(time.Year),
            Numeric(time.Month - 1),
            Numeric(time.Day),
            Numeric(time.Hour),
            Numeric(time.Minute),
            Numeric(time.Second + fraction),
            Numeric((int)time.DayOfWeek),
            Numeric(time.DayOfYear - 1));
    }

    /// <summary>Adds up the fields, so that one out of its range carries into the next as it does in C.</summary>
    public static DateTimeOffset AddUp(int year, int monthFromZero, int day, double seconds)
    {
        try
        {
            DateTimeOffset newYear = new(year, month: 1, day: 1, hour: 0, minute: 0, second: 0, TimeSpan.Zero);
            return newYear.AddMonths(monthFromZero).AddDays(day - 1.0).AddSeconds(Math.Floor(seconds));
        }
        catch (ArgumentException)
        {
            throw Faults.TimeOutOfRange();
        }
    }
}
