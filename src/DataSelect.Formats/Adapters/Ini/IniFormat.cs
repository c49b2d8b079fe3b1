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

    ICommentSyntax IDataFormat.Comments => new EntryComments(CommentStyle, CommentPlaceOf);

    bool IDataFormat.MatchesFileName(string fileName) =>
        IsIniExtension(Path.GetExtension(fileName)) || fileName is "pip.conf";

    int IDataFormat.Recognize(SourceText sample) => IniDetection.Recognize(sample);

    Node IDataFormat.Read(ReadContext context) => new IniReader(context).Read();

    void IDataFormat.Write(Node root, WriteContext context) =>
        new IniWriter(IniDialect.Plain).WriteDocument(root, context);

    private static bool IsIniExtension(string extension) => extension
        is ".ini" or ".cfg" or ".editorconfig" or ".globalconfig" or ".gitconfig" or ".gitmodules" or ".desktop"
        or ".flake8" or ".pylintrc" or ".cnf" or ".npmrc" or ".service" or ".socket" or ".timer";

    private static int CommentPlaceOf(Node entry)
    {
        if (entry is ScalarNode)
        {
            return entry.Span.End;
        }

        // A section's span starts after its header. The root has no header.
        bool isSection = entry.Span.Start > 0;
        return isSection ? entry.Span.Start : -1;
    }
}
