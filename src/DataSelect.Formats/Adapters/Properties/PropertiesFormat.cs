namespace DataSelect.Formats;

/// <summary>
/// The files of <c>java.util.Properties</c>: a flat map of strings. Nested keys are written joined by dots.
/// </summary>
public sealed class PropertiesFormat : IDataFormat
{
    internal static readonly CommentStyle CommentStyle = new(["#", "!"]);

    private PropertiesFormat()
    {
    }

    /// <summary>The format.</summary>
    public static PropertiesFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "properties";

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly;

    string IDataFormat.LegacyEncoding => "iso-8859-1";

    IFormatEditor IDataFormat.Editor => new PropertiesEditor();

    ICommentSyntax IDataFormat.Comments => new PropertiesComments();

    bool IDataFormat.MatchesFileName(string fileName) => Path.GetExtension(fileName) is ".properties";

    int IDataFormat.Recognize(SourceText sample) => PropertiesDetection.Recognize(sample);

    Node IDataFormat.Read(ReadContext context) => PropertiesReader.Read(context);

    void IDataFormat.Write(Node root, WriteContext context) =>
        new PropertiesEditor().Write(PropertiesEditor.Flatten(root, context), context);
}
