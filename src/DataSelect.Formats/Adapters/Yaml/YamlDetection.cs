namespace DataSelect.Formats;

/// <summary>Recognizes YAML by its content.</summary>
internal static class YamlDetection
{
    public static int Recognize(SourceText sample)
    {
        Signs seen = NameSigns.Of(sample);
        string line = SampleReading.FirstLine(sample, CommentStyle.Hash);
        if (OpensDocument(line) || OpensListItem(line) || OpensMapEntry(line))
        {
            seen |= Signs.Opening;
        }

        // Nearly any text is a YAML string, so reading proves something only of brackets, or against a name.
        bool defiesName = seen.HasFlag(Signs.IniName | Signs.Opening);
        if (defiesName)
        {
            seen |= LineSurvey.Of(sample);
        }

        if ((defiesName || line is ['{' or '[', ..]) && SampleReading.Reads(YamlFormat.Default, sample) is not null)
        {
            seen |= Signs.Reads;
        }

        return Evidence.For("yaml", seen);
    }

    private static bool OpensDocument(string line) =>
        line.StartsWith("---", StringComparison.Ordinal) || line.StartsWith("%YAML", StringComparison.Ordinal);

    private static bool OpensListItem(string line) => line == "-" || line.StartsWith("- ", StringComparison.Ordinal);

    private static bool OpensMapEntry(string line)
    {
        // The added space finds a colon that ends the line.
        int colon = (line + " ").IndexOf(": ", StringComparison.Ordinal);

        // After the separator of another format, a colon is more likely a part of a value.
        return colon > 0 && !line.AsSpan(0, colon).ContainsAny("=,;\t");
    }
}
