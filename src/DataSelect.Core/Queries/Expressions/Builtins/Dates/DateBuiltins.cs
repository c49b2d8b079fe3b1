using System.Globalization;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Times as seconds since 1970, as text, and as a <see cref="BrokenDownTime"/>.</summary>
internal static class DateBuiltins
{
    // The widest offset that a DateTimeOffset holds.
    private const int MaxOffsetHours = 14;

    private const string IsoFormat = "%Y-%m-%dT%H:%M:%SZ";
    private const string Utc = "UTC";

    public static void AddTo(BuiltinTable table)
    {
        table.Add("now", _ => Numeric((DateTimeOffset.UtcNow - DateTimeOffset.UnixEpoch).TotalSeconds));
        table.Add("mktime", value => ToSeconds(BrokenDownTime.Read(value.AsList("is not a broken-down time"))));
        table.Add("gmtime", value => BrokenDownTime.Write(FromSeconds(value), FractionOf(value)));
        table.Add("localtime", value => BrokenDownTime.Write(ToLocal(value).Time, FractionOf(value)));
        table.Add("strftime", (value, format) => DateFormatter.Format(Moment(value), AsFormat(format), Utc));
        table.Add("strflocaltime", (value, format) => FormatLocal(value, AsFormat(format)));
        table.Add("strptime", ParseWithFormat);
        table.Add("todate", value => DateFormatter.Format(Moment(value), IsoFormat, Utc));
        table.Add("todateiso8601", value => DateFormatter.Format(Moment(value), IsoFormat, Utc));
        table.Add("fromdate", value => ToSeconds(FromText(value)));
        table.Add("fromdateiso8601", value => ToSeconds(FromText(value)));
        table.Add("tz", InZone);
    }

    private static string AsFormat(Node format) => format.AsText("is not a date format");

    private static double FractionOf(Node seconds) => seconds.Number - Math.Floor(seconds.Number);

    private static Node ToSeconds(DateTimeOffset time) => Numeric(time.ToUnixTimeSeconds());

    private static DateTimeOffset FromSeconds(Node seconds) =>
        BrokenDownTime.AddUp(DateTimeOffset.UnixEpoch.Year, monthFromZero: 0, day: 1, seconds.Number);

    private static DateTimeOffset Moment(Node value) => value switch
    {
        ListNode fields => BrokenDownTime.Read(fields),
        { IsNumber: true } => FromSeconds(value),
        _ => throw Faults.Of(value, "is neither seconds nor a broken-down time"),
    };

    // This accepts more than jq does, because the dates of YAML and TOML files have offsets and fractions.
    private static DateTimeOffset FromText(Node value)
    {
        if (value.IsText && value.TryGetValue(out DateTimeOffset moment))
        {
            return moment;
        }

        string shown = Faults.Show(value, Faults.UnparsedLength);
        throw new RaisedError($"date {shown} does not match format \"{IsoFormat}\"", value);
    }

    private static ListNode ParseWithFormat(Node value, Node format)
    {
        string text = value.AsText("cannot be parsed as a date");
        return BrokenDownTime.Write(DateParser.Parse(text, AsFormat(format)), fraction: 0);
    }

    private static string FormatLocal(Node value, string format)
    {
        LocalTime local = ToLocal(value);
        return DateFormatter.Format(local.Time, format, local.ZoneName);
    }

    private static LocalTime ToLocal(Node value)
    {
        DateTimeOffset given = Moment(value);
        try
        {
            // A broken-down time is local already, while seconds are a moment to convert.
            if (value is ListNode)
            {
                ZoneTime zoneOfClock = LocalZone.AtClock(given.DateTime);
                return new LocalTime(new DateTimeOffset(given.DateTime, UsableOffset(zoneOfClock)), zoneOfClock.Name);
            }

            ZoneTime zone = LocalZone.At(given);
            return new LocalTime(given.ToOffset(UsableOffset(zone)), zone.Name);
        }
        catch (ArgumentException)
        {
            throw Faults.TimeOutOfRange();
        }
    }

    private static TimeSpan UsableOffset(ZoneTime zone)
    {
        if (zone.Offset.Duration() > TimeSpan.FromHours(MaxOffsetHours) || zone.Offset.Seconds != 0)
        {
            throw new RaisedError($"the offset in TZ must be whole minutes, and {MaxOffsetHours} hours at most");
        }

        return zone.Offset;
    }

    private static ScalarNode InZone(Node value, Node zoneName)
    {
        TimeZoneInfo zone = FindZone(zoneName.AsText("is not a time zone"));
        DateTimeOffset moment = value.IsText ? FromText(value) : Moment(value);
        DateTimeOffset time = TimeZoneInfo.ConvertTime(moment, zone);

        string toTheSecond = time.ToString("s", CultureInfo.InvariantCulture);
        NodeKind kind = value.Kind == NodeKind.Date ? NodeKind.Date : NodeKind.String;
        return ScalarNode.Create(kind, toTheSecond + WrittenFraction(value) + SpellOffset(time));
    }

    private static string SpellOffset(DateTimeOffset time)
    {
        if (time.Offset == TimeSpan.Zero)
        {
            return "Z";
        }

        return time.ToString("zzz", CultureInfo.InvariantCulture);
    }

    private static TimeZoneInfo FindZone(string name)
    {
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone))
        {
            throw new RaisedError($"unknown time zone {JsonText.Quote(name)}");
        }

        return zone;
    }

    // The fraction of a second is copied as text, with its point, since it may be finer than the framework's ticks.
    private static string WrittenFraction(Node time)
    {
        if (time.IsText && DateText.Canonical(time.Text)!.Split('.') is [_, string afterPoint])
        {
            return "." + string.Concat(afterPoint.TakeWhile(char.IsAsciiDigit));
        }

        return "";
    }

    private readonly record struct LocalTime(DateTimeOffset Time, string ZoneName);
}
