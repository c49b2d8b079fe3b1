namespace DataSelect.Formats;

/// <summary>
/// JSON. Comments, trailing commas and several documents in a row are read too, unless reading is strict.
/// </summary>
public sealed class JsonFormat : IDataFormat
{
    internal static readonly CommentStyle CommentStyle = new(["//"], "/*", "*/");

    private JsonFormat()
    {
    }

    /// <summary>The format.</summary>
    public static JsonFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "json";

    FormatTraits IDataFormat.Traits => FormatTraits.Documents | FormatTraits.WritesEveryMatch;

    IFormatEditor IDataFormat.Editor => new JsonEditor(oneLineEach: false);

    IStyleSyntax IDataFormat.Styles => new JsonStyles(oneLineEach: false);

    ICommentSyntax IDataFormat.Comments => new JsonComments();

    bool IDataFormat.MatchesFileName(string fileName) => Path.GetExtension(fileName)
        is ".json" or ".jsonc" or ".geojson" or ".webmanifest" or ".ipynb"
        or ".har" or ".slnf" or ".tfstate" or ".babelrc";

    int IDataFormat.Recognize(SourceText sample) => JsonDetection.Recognize(sample);

    Node IDataFormat.Read(ReadContext context) => new JsonReader(context).ReadDocuments();

    void IDataFormat.Write(Node root, WriteContext context) => JsonWriter.WriteDocument(root, context);

    void IDataFormat.WriteItems(IEnumerable<Node> items, WriteContext context) => JsonWriter.WriteArray(items, context);

    IRecordSplitter IDataFormat.CreateSplitter() => new JsonSplitter();
}
