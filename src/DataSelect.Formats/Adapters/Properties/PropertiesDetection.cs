namespace DataSelect.Formats;

/// <summary>Recognizes Java properties by its content.</summary>
internal static class PropertiesDetection
{
    // Any text is valid, so only dotted keys with values that TOML would quote tell.
    public static int Recognize(SourceText sample)
    {
        if (!AssignsToDottedKey(SampleReading.FirstLine(sample, PropertiesFormat.CommentStyle)))
        {
            return Evidence.For("properties", Signs.None);
        }

        return Evidence.For("properties", Evidence.In(sample) | Signs.Opening);
    }

    private static bool AssignsToDottedKey(string line)
    {
        int equalsSign = line.IndexOf('=', StringComparison.Ordinal);
        if (equalsSign < 0)
        {
            return false;
        }

        string[] words = line[..equalsSign].TrimEnd().Split('.');
        return words.Length > 1 && words.All(IsWord);
    }

    private static bool IsWord(string text) => text.Length > 0 && text.All(IsInWord);

    private static bool IsInWord(char character) => char.IsAsciiLetterOrDigit(character) || character is '_' or '-';
}
