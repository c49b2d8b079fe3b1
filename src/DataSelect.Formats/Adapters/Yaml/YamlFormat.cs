namespace DataSelect.Formats;

/// <summary>YAML 1.2 with the core schema, several documents, aliases, merge keys and tags.</summary>
public sealed class YamlFormat : IDataFormat
{
    private YamlFormat()
    {
    }

    /// <summary>The format.</summary>
    public static YamlFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "yaml";

    FormatTraits IDataFormat.Traits => FormatTraits.Documents | FormatTraits.Tags;

    IFormatEditor IDataFormat.Editor => new YamlEditor();

    ICommentSyntax IDataFormat.Comments => new EntryComments(CommentStyle.Hash, YamlText.CommentPlace);

    bool IDataFormat.MatchesFileName(string fileName) => Path.GetExtension(fileName) is ".yaml" or ".yml" or ".cff" or ".clang-format";

    // Nearly any text is a YAML string, so YAML is the last resort unless the first line has its structure.
    int IDataFormat.Recognize(SourceText sample)
    {
        string line = Detection.FirstLine(sample, CommentStyle.Hash);
        int colon = (line + " ").IndexOf(": ", StringComparison.Ordinal);
        bool opensDocument = line.StartsWith("---", StringComparison.Ordinal) || line.StartsWith("%YAML", StringComparison.Ordinal);
        bool opensEntry = (line + " ").StartsWith("- ", StringComparison.Ordinal) || (colon > 0 && !line.AsSpan(0, colon).ContainsAny("=,;\t"));
        return opensDocument || opensEntry ? 70 : line is ['{' or '[', ..] && Detection.Reads(this, sample) is not null ? 55 : 10;
    }

    Node IDataFormat.Read(ReadContext context) => YamlReader.Read(context);

    void IDataFormat.Write(Node root, WriteContext context)
    {
        context.Output.Write(context.Previous is null ? ""u8 : "---\n"u8);
        YamlWriter.For(context).WriteDocument(root);
        context.Output.Write('\n');
    }

    void IDataFormat.WriteItems(IEnumerable<Node> items, WriteContext context)
    {
        YamlWriter writer = YamlWriter.For(context);
        bool isEmpty = true;
        foreach (Node item in items)
        {
            writer.WriteEntry(null, item, 0);
            context.Output.Write('\n');
            isEmpty = false;
        }

        context.Output.Write(isEmpty ? "[]\n"u8 : ""u8);
    }

    IRecordSplitter IDataFormat.CreateSplitter() => new YamlSplitter();
}
