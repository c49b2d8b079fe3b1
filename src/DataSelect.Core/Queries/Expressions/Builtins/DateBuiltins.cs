using System.Globalization;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Times as seconds since 1970, as text, and broken down into <c>[year, month from 0, day, hour, minute, second, weekday, day of year]</c>.</summary>
internal static class DateBuiltins
{
    // The widest offset that a DateTimeOffset holds.
    private const int MaxOffsetHours = 14;

    private const string Iso = "%Y-%m-%dT%H:%M:%SZ";

    public static void AddTo(BuiltinTable table)
    {
        table.Add("now", _ => Numeric((DateTimeOffset.UtcNow - DateTimeOffset.UnixEpoch).TotalSeconds));
        table.Add("mktime", value => Numeric(FromFields(value.AsList("is not a broken-down time")).ToUnixTimeSeconds()));
        table.Add("gmtime", value => ToFields(FromSeconds(value), value.Number - Math.Floor(value.Number)));
        table.Add("localtime", value => ToFields(ToLocal(value).Time, value.Number - Math.Floor(value.Number)));
        table.Add("strftime", (value, format) => DateFormatter.Format(Moment(value), format.AsText("is not a date format"), "UTC"));
        table.Add("strflocaltime", (value, format) => Local(value, format.AsText("is not a date format")));
        table.Add("strptime", (value, format) => ToFields(DateParser.Parse(value.AsText("cannot be parsed as a date"), format.AsText("is not a date format")), 0));
        table.Add("todate", value => DateFormatter.Format(Moment(value), Iso, "UTC"));
        table.Add("todateiso8601", value => DateFormatter.Format(Moment(value), Iso, "UTC"));
        table.Add("fromdate", value => Numeric(FromText(value).ToUnixTimeSeconds()));
        table.Add("fromdateiso8601", value => Numeric(FromText(value).ToUnixTimeSeconds()));
        table.Add("tz", InZone);
    }

    /// <summary>Adds up the fields, so that one out of its range carries into the next as it does in C.</summary>
    public static DateTimeOffset FromFields(int year, int month, int day, double seconds) =>
        InRange(() => new DateTimeOffset(year, 1, 1, 0, 0, 0, TimeSpan.Zero).AddMonths(month).AddDays(day - 1.0).AddSeconds(Math.Floor(seconds)));

    private static DateTimeOffset Moment(Node value) => value is ListNode fields ? FromFields(fields) : value.IsNumber ? FromSeconds(value) : throw Faults.Of(value, "is neither seconds nor a broken-down time");

    private static DateTimeOffset FromSeconds(Node seconds) => FromFields(1970, 0, 1, seconds.Number);

    private static DateTimeOffset FromFields(ListNode fields)
    {
        double Field(int index) => index < fields.Count ? fields[index].Number : index == 2 ? 1 : 0;
        return FromFields((int)Field(0), (int)Field(1), (int)Field(2), (Field(3) * 3600) + (Field(4) * 60) + Field(5));
    }

    private static ListNode ToFields(DateTimeOffset time, double fraction) =>
        ListOf(new[] { time.Year, time.Month - 1, time.Day, time.Hour, time.Minute, time.Second + fraction, (int)time.DayOfWeek, time.DayOfYear - 1 }.Select(Numeric));

    // Wider than jq's, because the dates of YAML and TOML files have offsets and fractions.
    private static DateTimeOffset FromText(Node value) => value.IsText && value.TryGetValue(out DateTimeOffset moment)
        ? moment
        : throw new RaisedError($"date {Faults.Show(value, 60)} does not match format \"{Iso}\"", value);

    private static string Local(Node value, string format)
    {
        (DateTimeOffset time, string zone) = ToLocal(value);
        return DateFormatter.Format(time, format, zone);
    }

    // Seconds are a moment to convert, while a broken-down time is local already.
    private static (DateTimeOffset Time, string Zone) ToLocal(Node value)
    {
        DateTimeOffset given = Moment(value);
        ZoneTime zone = InRange(() => value is ListNode ? LocalZone.AtClock(given.DateTime) : LocalZone.At(given));
        if (zone.Offset.Duration() > TimeSpan.FromHours(MaxOffsetHours) || zone.Offset.Seconds != 0)
        {
            throw new RaisedError($"the offset in TZ must be whole minutes, and {MaxOffsetHours} hours at most");
        }

        DateTimeOffset time = InRange(() => value is ListNode ? new DateTimeOffset(given.DateTime, zone.Offset) : given.ToOffset(zone.Offset));
        return (time, zone.Name);
    }

    private static Node InZone(Node value, Node name)
    {
        TimeZoneInfo zone = TimeZoneInfo.TryFindSystemTimeZoneById(name.AsText("is not a time zone"), out TimeZoneInfo? found) ? found : throw new RaisedError($"unknown time zone {JsonText.Quote(name.Text)}");
        DateTimeOffset time = TimeZoneInfo.ConvertTime(value.IsText ? FromText(value) : Moment(value), zone);

        // The fraction is copied as text, since it may be finer than the framework's ticks.
        string fraction = value.IsText && DateText.Canonical(value.Text)!.Split('.') is [_, string rest] ? "." + string.Concat(rest.TakeWhile(char.IsAsciiDigit)) : "";
        string text = time.ToString("s", CultureInfo.InvariantCulture) + fraction + (time.Offset == TimeSpan.Zero ? "Z" : time.ToString("zzz", CultureInfo.InvariantCulture));
        return ScalarNode.Create(value.Kind == NodeKind.Date ? NodeKind.Date : NodeKind.String, text);
    }

    private static T InRange<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (ArgumentException)
        {
            throw new RaisedError("the time is outside the years 1 to 9999");
        }
    }
}
