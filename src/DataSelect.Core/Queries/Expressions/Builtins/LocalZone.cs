namespace DataSelect.Expressions;

/// <summary>The zone of the process: the one that <c>TZ</c> names or spells out, or else the system's.</summary>
internal static class LocalZone
{
    private static readonly PosixTimeZone? SpelledOut = FindSpelledOut();

    public static ZoneTime At(DateTimeOffset moment) =>
        SpelledOut?.At(moment) ?? OfSystem(TimeZoneInfo.Local.GetUtcOffset(moment), TimeZoneInfo.Local.IsDaylightSavingTime(moment));

    /// <summary>What holds when the local clocks show this time.</summary>
    public static ZoneTime AtClock(DateTime clock) =>
        SpelledOut?.AtClock(clock) ?? OfSystem(TimeZoneInfo.Local.GetUtcOffset(clock), TimeZoneInfo.Local.IsDaylightSavingTime(clock));

    // As in C, a zone's file comes first: EST5EDT is one, and has the history of its rules.
    private static PosixTimeZone? FindSpelledOut()
    {
        string text = Environment.GetEnvironmentVariable("TZ")?.TrimStart(':') ?? "";
        PosixTimeZone? zone = PosixTimeZone.Parse(text);
        return zone is null || TimeZoneInfo.Local.Id == text ? null : zone;
    }

    private static ZoneTime OfSystem(TimeSpan offset, bool isSummer)
    {
        TimeZoneInfo zone = TimeZoneInfo.Local;

        // Where no zone is set, the framework has a long name for UTC and no abbreviation.
        if (zone.StandardName == TimeZoneInfo.Utc.StandardName)
        {
            return new ZoneTime("UTC", offset);
        }

        return new ZoneTime(isSummer ? zone.DaylightName : zone.StandardName, offset);
    }
}
