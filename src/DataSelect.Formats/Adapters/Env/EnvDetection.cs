namespace DataSelect.Formats;

/// <summary>Recognizes a <c>.env</c> file by its content.</summary>
internal static class EnvDetection
{
    public static int Recognize(SourceText sample)
    {
        Signs seen = Evidence.In(sample);
        bool isWorthReading = StartsWithAssignment(sample) || seen.HasFlag(Signs.OnlyComments | Signs.Variables);
        if (isWorthReading && SampleReading.Reads(EnvFormat.Default, sample) is MapNode)
        {
            seen |= Signs.Reads;
        }

        return Evidence.For("env", seen);
    }

    private static bool StartsWithAssignment(SourceText sample)
    {
        int entryStart = CommentStyle.Hash.SkipTrivia(sample, 0);
        if (sample[entryStart] is '[' or '<' or '{')
        {
            return false;
        }

        (int keyStart, int keyEnd) = EnvReader.FindKey(sample, entryStart);
        return keyEnd > keyStart && sample[keyEnd] == '=' && sample[keyEnd + 1] != '=';
    }
}
