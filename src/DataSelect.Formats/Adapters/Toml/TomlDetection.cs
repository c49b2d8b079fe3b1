namespace DataSelect.Formats;

/// <summary>Recognizes TOML by its content.</summary>
internal static class TomlDetection
{
    public static int Recognize(SourceText sample)
    {
        Signs seen = Evidence.In(sample);
        string line = SampleReading.FirstLine(sample, CommentStyle.Hash);
        if (IsPlainAssignment(line) || (IsPlainHeader(line) && sample.Utf8.Contains((byte)'=')))
        {
            seen |= Signs.Opening;
        }

        bool startsLikeToml = line.StartsWith('[') || line.Contains('=', StringComparison.Ordinal);
        if ((startsLikeToml || seen.HasFlag(Signs.OnlyComments | Signs.QuotedValues)) && Reads(sample, seen))
        {
            seen |= Signs.Reads;
        }

        return Evidence.For("toml", seen);
    }

    // The start of a long INI file may be valid TOML, so a sample with bare values further on is not shortened.
    private static bool Reads(SourceText sample, Signs seen)
    {
        if (seen.HasFlag(Signs.BareValues) && !seen.HasFlag(Signs.NestedData))
        {
            return SampleReading.ReadsWhole(TomlFormat.Default, sample) is MapNode;
        }

        return SampleReading.Reads(TomlFormat.Default, sample) is MapNode;
    }

    // Such as "key = value".
    private static bool IsPlainAssignment(string line) =>
        line.Split(" = ") is [string key, _, ..] && TomlSpelling.IsBareKey(key);

    // Such as "[a.b]".
    private static bool IsPlainHeader(string line) =>
        line is ['[', .., ']'] && line.Trim('[', ']').Split('.').All(TomlSpelling.IsBareKey);
}
