namespace DataSelect.Formats;

/// <summary>Recognizes a <c>.env</c> file by its content.</summary>
internal static class EnvDetection
{
    public static int Recognize(SourceText sample)
    {
        int entryStart = CommentStyle.Hash.SkipTrivia(sample, 0);
        if (sample[entryStart] is '[' or '<' or '{')
        {
            return Confidence.None;
        }

        (int keyStart, int keyEnd) = EnvReader.FindKey(sample, entryStart);
        bool isAssignment = keyEnd > keyStart && sample[keyEnd] == '=' && sample[keyEnd + 1] != '=';
        if (!isAssignment || SampleReading.Reads(EnvFormat.Default, sample) is not MapNode)
        {
            return Confidence.None;
        }

        // Upper-case names or "export" settle it; otherwise TOML has the better claim to what it can read.
        bool isExported = keyStart > entryStart;
        bool isUpperCase = !sample.Slice(keyStart, keyEnd).Any(char.IsAsciiLetterLower);
        if (isExported || isUpperCase)
        {
            return Confidence.TypicalEnv;
        }

        return Confidence.LowerCaseEnv;
    }
}
