namespace DataSelect.Formats;

/// <summary>Recognizes a format by trying to read a sample, which may stop in the middle of a value.</summary>
internal static class Detection
{
    // Shorter samples are whole inputs.
    private const int CutSampleBytes = 8 * 1024;

    /// <summary>What the sample reads as, or null when it is not in the format.</summary>
    public static Node? Reads(IDataFormat format, SourceText sample)
    {
        // Dropping lines from the end gets rid of a value that was cut short.
        for (int attempt = 0; attempt < (sample.Length < CutSampleBytes ? 1 : 8); attempt++)
        {
            try
            {
                int end = attempt == 0 ? sample.Length : sample.LineStart(sample.Length * (8 - attempt) / 8);
                return end == 0 ? null : ParsedText.Read(new SourceText(sample.Memory[..end]), format).Root;
            }
            catch (Exception error) when (error is DataFormatException or LimitException)
            {
                continue;
            }
        }

        return null;
    }

    /// <summary>Whether a value is written without quotes where TOML would need them.</summary>
    public static bool IsBareWord(Node node) => node is ScalarNode { Text: not ("" or "true" or "false" or "inf" or "nan") } scalar
        && scalar.Span.Source![scalar.Span.Start] is var first && (char.IsLetter(first) || first is '/' or '~' or '*' or '%' or '$' or '\n' or '\r');

    /// <summary>The first line that is neither blank nor a comment.</summary>
    public static string FirstLine(SourceText sample, CommentStyle comments) =>
        comments.SkipTrivia(sample, 0) is var start ? sample.Slice(start, sample.LineEnd(start)) : "";
}
