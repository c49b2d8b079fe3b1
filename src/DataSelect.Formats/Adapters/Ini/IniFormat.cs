namespace DataSelect.Formats;

/// <summary>
/// INI files: strings, in sections that are maps. Keys nested more deeply are written joined by dots.
/// </summary>
public sealed record IniFormat : IDataFormat
{
    internal static readonly CommentStyle CommentStyle = new([";", "#"]);

    private IniFormat()
    {
    }

    /// <summary>The format in which the name and folder of a file pick its dialect.</summary>
    public static IniFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "ini";

    /// <summary>Whose rules the file follows. When null, its name and folder tell.</summary>
    public IniDialect? Dialect { get; init; }

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly;

    IFormatEditor IDataFormat.Editor => new IniEditor();

    IStyleSyntax IDataFormat.Styles => new IniStyles();

    ICommentSyntax IDataFormat.Comments => new IniComments(this);

    bool IDataFormat.MatchesFileName(string fileName) =>
        IsPlainName(fileName) || IniDialects.SettlesTheFormat(fileName);

    int IDataFormat.Recognize(SourceText sample) => IniDetection.Recognize(sample);

    Node IDataFormat.Read(ReadContext context) =>
        new IniReader(context, IniRuleTable.For(DialectOf(context.Source.Name))).Read();

    void IDataFormat.Write(Node root, WriteContext context) =>
        new IniDocumentWriter(RulesToWrite(root, context.Options.FileName), context).Write(root);

    internal IniDialect DialectOf(string? path) => Dialect ?? IniDialects.ByPath(path) ?? IniDialect.Plain;

    private static bool IsPlainName(string? path) =>
        Path.GetExtension(path)?.ToUpperInvariant() is ".INI" or ".CFG" or ".CNF";

    // Where nothing tells who will read the text, it stays in the dialect that it was read in.
    private IniRules RulesToWrite(Node root, string? path)
    {
        bool isTold = Dialect is not null || IniDialects.ByPath(path) is not null || IsPlainName(path);
        if (!isTold && IniRules.Of(root.Span.Source) is { } asRead)
        {
            return asRead;
        }

        return IniRuleTable.For(DialectOf(path));
    }
}
