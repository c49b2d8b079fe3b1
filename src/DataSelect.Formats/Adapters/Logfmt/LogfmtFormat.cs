namespace DataSelect.Formats;

/// <summary>Log lines of <c>key=value</c> pairs: a list of maps of strings. Nested keys are written joined by dots.</summary>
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

    // A .env value may hold blanks and equals signs too, so the lines must all have several pairs, or start with the same key.
    int IDataFormat.Recognize(SourceText sample) =>
        Detection.FirstLine(sample, CommentStyle.None).Split(' ')[0].Contains('=', StringComparison.Ordinal)
        && Detection.Reads(this, sample) is ListNode { Items: [MapNode { Count: > 1 } first, ..] } lines
        && first.All(pair => sample[pair.Value.Span.Start - 1] == '=' && char.IsLetter(pair.Key[0])) && !first.Values[0].PlainText.Contains('=', StringComparison.Ordinal)
        && (lines.All(line => line.Children.Length > 1) || lines.All(line => ((MapNode)line).Keys[0] == first.Keys[0])) ? 75 : 0;

    Node IDataFormat.Read(ReadContext context) => LogfmtReader.Read(context);

    void IDataFormat.Write(Node root, WriteContext context) => ((IDataFormat)this).WriteItems(root as ListNode ?? ListNode.Create([root]), context);

    void IDataFormat.WriteItems(IEnumerable<Node> items, WriteContext context)
    {
        static bool NeedsQuotes(string text) => text.Length == 0 || text.Any(c => c is <= ' ' or '=' or '"' or '\u007F' or '\uFEFF');
        foreach (Node line in items)
        {
            MapNode pairs = line is MapNode { Count: > 0 } ? Flattening.ToStrings(line, ".", Name, context) : throw context.CannotHold(line, "is not a map with entries, which a line of logfmt must be");
            context.Output.Write(string.Join(' ', pairs.Select(pair => NeedsQuotes(pair.Key)
                ? throw context.CannotHold(pair.Value, $"would get the name {JsonText.Quote(pair.Key)}, but logfmt keys have no blanks, quotes or =")
                : $"{pair.Key}={(NeedsQuotes(pair.Value.PlainText) ? JsonText.Quote(pair.Value.PlainText) : pair.Value.PlainText)}")) + "\n");
        }
    }

    IRecordSplitter IDataFormat.CreateSplitter() => LineSplitter.Instance;
}
