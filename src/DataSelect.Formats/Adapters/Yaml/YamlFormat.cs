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

    bool IDataFormat.MatchesFileName(string fileName) =>
        Path.GetExtension(fileName) is ".yaml" or ".yml" or ".cff" or ".clang-format";

    int IDataFormat.Recognize(SourceText sample) => YamlDetection.Recognize(sample);

    Node IDataFormat.Read(ReadContext context) => YamlReader.Read(context);

    void IDataFormat.Write(Node root, WriteContext context)
    {
        if (context.Previous is not null)
        {
            context.Output.Write("---\n"u8);
        }

        YamlWriter.For(context).WriteDocument(root);
        context.Output.Write('\n');
    }

    void IDataFormat.WriteItems(IEnumerable<Node> items, WriteContext context)
    {
        YamlWriter writer = YamlWriter.For(context);
        bool isEmpty = true;
        foreach (Node item in items)
        {
            writer.WriteEntry(key: null, item, indent: 0);
            context.Output.Write('\n');
            isEmpty = false;
        }

        if (isEmpty)
        {
            context.Output.Write("[]\n"u8);
        }
    }

    IRecordSplitter IDataFormat.CreateSplitter() => new YamlSplitter();
}
