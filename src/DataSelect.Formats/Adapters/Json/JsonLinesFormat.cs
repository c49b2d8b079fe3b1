namespace DataSelect.Formats;

/// <summary>JSON Lines: one list, with an item on each line.</summary>
public sealed class JsonLinesFormat : IDataFormat
{
    private JsonLinesFormat()
    {
    }

    /// <summary>The format.</summary>
    public static JsonLinesFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "jsonl";

    FormatTraits IDataFormat.Traits => FormatTraits.Records | FormatTraits.WritesEveryMatch;

    IFormatEditor IDataFormat.Editor => new JsonEditor(oneLineEach: true);

    IStyleSyntax IDataFormat.Styles => new JsonStyles(oneLineEach: true);

    bool IDataFormat.MatchesFileName(string fileName) => Path.GetExtension(fileName) is ".jsonl" or ".ndjson";

    Node IDataFormat.Read(ReadContext context) => new JsonReader(context).ReadLines();

    void IDataFormat.Write(Node root, WriteContext context)
    {
        IEnumerable<Node> lines = root is ListNode list ? list : [root];
        JsonWriter.WriteLines(lines, context);
    }

    void IDataFormat.WriteItems(IEnumerable<Node> items, WriteContext context) => JsonWriter.WriteLines(items, context);

    IRecordSplitter IDataFormat.CreateSplitter() => LineSplitter.Instance;
}
