namespace DataSelect.Formats;

/// <summary>Recognizes INI, which takes nearly any line, by the habits of a sample.</summary>
internal static class IniDetection
{
    public static int Recognize(SourceText sample)
    {
        Signs seen = Evidence.In(sample);
        if (IniDialects.ByPath(sample.Name) is not null)
        {
            seen |= Signs.DialectName;
        }

        bool isWorthReading = (seen & (Signs.SettingsName | Signs.Sections | Signs.Assignments)) != Signs.None;
        if (isWorthReading && SampleReading.Reads(IniFormat.Default, sample) is not null)
        {
            seen |= Signs.Reads;
        }

        return Evidence.For("ini", seen);
    }
}
