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

    int IDataFormat.Recognize(SourceText sample) => LogfmtDetection.Recognize(sample);

    Node IDataFormat.Read(ReadContext context) => LogfmtReader.Read(context);

    void IDataFormat.Write(Node root, WriteContext context)
    {
        ListNode lines = root as ListNode ?? ListNode.Create([root]);
        LogfmtWriter.Write(lines, context);
    }

    void IDataFormat.WriteItems(IEnumerable<Node> items, WriteContext context) => LogfmtWriter.Write(items, context);

    IRecordSplitter IDataFormat.CreateSplitter() => LineSplitter.Instance;
}
