namespace DataSelect.Formats;

/// <summary>Recognizes logfmt by lines of several pairs.</summary>
internal static class LogfmtDetection
{
    public static int Recognize(SourceText sample) =>
        Evidence.For("logfmt", ReadsAsPairs(sample) ? Signs.Reads : Signs.None);

    private static bool ReadsAsPairs(SourceText sample)
    {
        if (!StartsWithPair(sample))
        {
            return false;
        }

        if (SampleReading.Reads(LogfmtFormat.Default, sample) is not ListNode { Count: > 0 } lines)
        {
            return false;
        }

        // A .env value may hold blanks and equals signs too, so the other lines must resemble the first.
        MapNode first = (MapNode)lines[0];
        return IsTypicalLine(first, sample) && (AllHaveSeveralPairs(lines) || AllStartWithKey(lines, first.Keys[0]));
    }

    private static bool StartsWithPair(SourceText sample)
    {
        string firstWord = SampleReading.FirstLine(sample, CommentStyle.None).Split(' ')[0];
        return firstWord.Contains('=', StringComparison.Ordinal);
    }

    // "level=info msg=ready" is typical. The .env lines "CMD=run --fast" and "OPTS=a=1 b=2" are not.
    private static bool IsTypicalLine(MapNode line, SourceText sample)
    {
        if (line.Count < 2)
        {
            return false;
        }

        foreach ((string key, Node value) in line)
        {
            bool hasEqualsSign = sample[value.Span.Start - 1] == '=';
            if (!hasEqualsSign || !char.IsLetter(key[0]))
            {
                return false;
            }
        }

        return !line.Values[0].PlainText.Contains('=', StringComparison.Ordinal);
    }

    private static bool AllHaveSeveralPairs(ListNode lines) => lines.All(line => line.Children.Length > 1);

    private static bool AllStartWithKey(ListNode lines, string key) =>
        lines.All(line => ((MapNode)line).Keys[0] == key);
}
