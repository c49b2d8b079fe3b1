namespace DataSelect.Formats;

/// <summary>YAML 1.2 with the core schema, several documents, aliases, merge keys and tags.</summary>
/// <remarks>The actions of Go and Jinja templates are text in a scalar, and else like comments.</remarks>
public sealed class YamlFormat : IDataFormat
{
    private readonly bool _allowsTemplates;

    private YamlFormat(bool allowsTemplates) => _allowsTemplates = allowsTemplates;

    /// <summary>The format.</summary>
    public static YamlFormat Default { get; } = new(allowsTemplates: true);

    /// <summary>The format without templates, as it is also read strictly.</summary>
    public static YamlFormat Plain { get; } = new(allowsTemplates: false);

    /// <inheritdoc/>
    public string Name => "yaml";

    FormatTraits IDataFormat.Traits => FormatTraits.Documents | FormatTraits.Tags;

    IFormatEditor IDataFormat.Editor => new YamlEditor();

    IStyleSyntax IDataFormat.Styles => YamlStyles.Instance;

    ICommentSyntax IDataFormat.Comments => new YamlComments();

    /// <summary>
    /// Like <see cref="ScalarNode.Infer"/>, but a value of YAML 1.1 such as <c>yes</c> or <c>0644</c> stays a boolean
    /// or a number, and a template's bare <c>{{ … }}</c> has no type to keep.
    /// </summary>
    public static ScalarNode Infer(string text, Node? replaced)
    {
        ArgumentNullException.ThrowIfNull(text);
        return YamlInference.Infer(text, replaced);
    }

    bool IDataFormat.MatchesFileName(string fileName) =>
        Path.GetExtension(fileName) is ".yaml" or ".yml" or ".cff" or ".clang-format";

    int IDataFormat.Recognize(SourceText sample) => YamlDetection.Recognize(sample);

    Node IDataFormat.Read(ReadContext context)
    {
        Node root = YamlTemplateReading.Read(context, _allowsTemplates);
        int nextLineMark = context.Source.Utf8.IndexOf("\u0085"u8);
        if (nextLineMark >= 0)
        {
            context.Warn(nextLineMark, "this character (U+0085) is read as text, but YAML 1.1 takes it for a line end");
        }

        return root;
    }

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
