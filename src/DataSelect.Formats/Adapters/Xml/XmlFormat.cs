namespace DataSelect.Formats;

/// <summary>
/// XML. Attributes are keys that start with <c>-</c>, text is <c>#text</c>, and repeated elements are a list.
/// </summary>
public sealed record XmlFormat : IDataFormat
{
    internal static readonly CommentStyle CommentStyle = new([], "<!--", "-->");

    private XmlFormat()
    {
    }

    /// <summary>The format in which an element is a list only when it repeats.</summary>
    public static XmlFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "xml";

    /// <summary>The names of the elements that are read as a list even when there is only one.</summary>
    public IReadOnlyCollection<string> ListElements { get; init; } = [];

    /// <summary>
    /// Whether the text is a piece to be put into another document, and so may use that one's prefixes and entities
    /// without declaring them.
    /// </summary>
    public bool IsFragment { get; init; }

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly;

    IFormatEditor IDataFormat.Editor => new XmlEditor(this);

    IStyleSyntax IDataFormat.Styles => new XmlStyles();

    ICommentSyntax IDataFormat.Comments => new XmlComments();

    bool IDataFormat.MatchesFileName(string fileName)
    {
        string extension = Path.GetExtension(fileName);
        bool isMSBuildProject = extension.EndsWith("proj", StringComparison.Ordinal);
        return isMSBuildProject || IsXmlExtension(extension);
    }

    int IDataFormat.Recognize(SourceText sample)
    {
        // YAML may start with the merge key "<<".
        int start = sample.SkipWhitespace(0);
        bool startsWithTag = sample[start] == '<' && sample[start + 1] != '<';
        return Evidence.For(Name, startsWithTag ? Signs.Opening : Signs.None);
    }

    Node IDataFormat.Read(ReadContext context) => new XmlNodeReader(context, this).Read();

    void IDataFormat.Write(Node root, WriteContext context) => new XmlDocumentWriter(context).Write(root);

    private static bool IsXmlExtension(string extension) => extension
        is ".xml" or ".props" or ".targets" or ".config" or ".nuspec" or ".resx" or ".slnx" or ".xaml" or ".axaml"
        or ".plist" or ".svg" or ".xsd" or ".xsl" or ".xslt" or ".wsdl" or ".pom" or ".rss" or ".atom" or ".xhtml"
        or ".runsettings" or ".pubxml";
}
