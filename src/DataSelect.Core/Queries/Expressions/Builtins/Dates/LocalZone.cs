namespace DataSelect.Expressions;

/// <summary>The zone of the process: the one that <c>TZ</c> names or spells out, or else the system's.</summary>
internal static class LocalZone
{
    private static readonly PosixTimeZone? SpelledOut = FindSpelledOut();

    public static ZoneTime At(DateTimeOffset moment)
    {
        if (SpelledOut is not null)
        {
            return SpelledOut.At(moment);
        }

        return OfSystem(TimeZoneInfo.Local.GetUtcOffset(moment), TimeZoneInfo.Local.IsDaylightSavingTime(moment));
    }

    /// <summary>What holds when the local clocks show this time.</summary>
    public static ZoneTime AtClock(DateTime clock)
    {
        if (SpelledOut is not null)
        {
            return SpelledOut.AtClock(clock);
        }

        return OfSystem(TimeZoneInfo.Local.GetUtcOffset(clock), TimeZoneInfo.Local.IsDaylightSavingTime(clock));
    }

    private static PosixTimeZone? FindSpelledOut()
    {
        string text = Environment.GetEnvironmentVariable("TZ")?.TrimStart(':') ?? "";
        if (PosixTimeZone.Parse(text) is not { } zone)
        {
            return null;
        }

        // As in C, a zone's file comes first: EST5EDT is one, and has the history of its rules.
        bool hasFile = TimeZoneInfo.Local.Id == text;
        return hasFile ? null : zone;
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
