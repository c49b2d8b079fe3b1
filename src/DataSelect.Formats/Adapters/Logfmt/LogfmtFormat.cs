namespace DataSelect.Formats;

/// <summary>
/// Log lines of <c>key=value</c> pairs: a list of maps of strings. Nested keys are written joined by dots.
/// </summary>
public sealed class LogfmtFormat : IDataFormat
{
    private LogfmtFormat()
    {
    }

    /// <summary>The format.</summary>
    public static LogfmtFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "logfmt";

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly | FormatTraits.Records;

    bool IDataFormat.MatchesFileName(string fileName) => Path.GetExtension(fileName) is ".logfmt";

    int IDataFormat.Recognize(SourceText sample)
    {
        if (!StartsWithPair(sample) || SampleReading.Reads(this, sample) is not ListNode { Count: > 0 } lines)
        {
            return Confidence.None;
        }

        MapNode first = (MapNode)lines[0];
        if (!IsTypicalLine(first, sample))
        {
            return Confidence.None;
        }

        // A .env value may hold blanks and equals signs too, so the other lines must resemble the first.
        if (AllHaveSeveralPairs(lines) || AllStartWithKey(lines, first.Keys[0]))
        {
            return Confidence.LogfmtPairs;
        }

        return Confidence.None;
    }

    Node IDataFormat.Read(ReadContext context) => LogfmtReader.Read(context);

    void IDataFormat.Write(Node root, WriteContext context)
    {
        ListNode lines = root as ListNode ?? ListNode.Create([root]);
        LogfmtWriter.Write(lines, context);
    }

    void IDataFormat.WriteItems(IEnumerable<Node> items, WriteContext context) => LogfmtWriter.Write(items, context);

    IRecordSplitter IDataFormat.CreateSplitter() => LineSplitter.Instance;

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
