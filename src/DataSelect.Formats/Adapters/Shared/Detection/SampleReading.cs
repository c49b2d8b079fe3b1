namespace DataSelect.Formats;

/// <summary>Recognizes a format by trying to read a sample, which may stop in the middle of a value.</summary>
internal static class SampleReading
{
    // Shorter samples are whole inputs.
    private const int CutSampleBytes = 8 * 1024;

    // A sample that was cut is shortened in this many steps.
    private const int Parts = 8;

    /// <summary>What the sample reads as, or null when it is not in the format.</summary>
    public static Node? Reads(IDataFormat format, SourceText sample)
    {
        Node? root = ReadsWhole(format, sample);
        if (sample.Length < CutSampleBytes)
        {
            return root;
        }

        // Dropping lines from the end gets rid of a value that was cut short.
        for (int keptParts = Parts - 1; keptParts > 0 && root is null; keptParts--)
        {
            int length = sample.LineStart(sample.Length * keptParts / Parts);
            root = TryRead(format, sample, length);
        }

        return root;
    }

    /// <summary>Like <see cref="Reads"/>, without allowing for a value that was cut short.</summary>
    public static Node? ReadsWhole(IDataFormat format, SourceText sample) => TryRead(format, sample, sample.Length);

    /// <summary>The first line that is neither blank nor a comment.</summary>
    public static string FirstLine(SourceText sample, CommentStyle comments)
    {
        int start = comments.SkipTrivia(sample, 0);
        return sample.Slice(start, sample.LineEnd(start));
    }

    private static Node? TryRead(IDataFormat format, SourceText sample, int length)
    {
        if (length == 0 && sample.Length > 0)
        {
            return null;
        }

        try
        {
            return ParsedText.Read(new SourceText(sample.Memory[..length]), format).Root;
        }
        catch (Exception error) when (error is DataFormatException or LimitException)
        {
            return null;
        }
    }
}
