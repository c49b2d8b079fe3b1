namespace DataSelect.Formats;

/// <summary>TOML. Version 1.1 is read, and what is written is valid 1.0.</summary>
public sealed class TomlFormat : IDataFormat
{
    private TomlFormat()
    {
    }

    /// <summary>The format.</summary>
    public static TomlFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "toml";

    IFormatEditor IDataFormat.Editor => new TomlEditor();

    IStyleSyntax IDataFormat.Styles => new TomlStyles();

    ICommentSyntax IDataFormat.Comments => new TomlComments();

    bool IDataFormat.MatchesFileName(string fileName) =>
        Path.GetExtension(fileName) is ".toml" || fileName is "cargo.lock" or "poetry.lock" or "uv.lock" or "pipfile";

    int IDataFormat.Recognize(SourceText sample) => TomlDetection.Recognize(sample);

    Node IDataFormat.Read(ReadContext context)
    {
        using TomlScalars scalars = new(context);
        return new TomlReader(context, scalars).Read();
    }

    void IDataFormat.Write(Node root, WriteContext context)
    {
        if (context.Previous is not null)
        {
            context.Output.Write('\n');
        }

        MapNode table = TomlWriter.RequireTable(root, context);
        new TomlWriter(context, context.Output, newLine: "\n").WriteBody(table, prefix: "");
    }
}
