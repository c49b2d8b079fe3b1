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

    ICommentSyntax IDataFormat.Comments => new EntryComments(CommentStyle.Hash, entry => entry.Form switch
    {
        TomlForm.Value => BracketComments.PlaceOf(entry),
        TomlForm.Header => TomlText.HeaderEnd(entry),
        _ => -1,
    });

    bool IDataFormat.MatchesFileName(string fileName) => Path.GetExtension(fileName) is ".toml" || fileName is "cargo.lock" or "poetry.lock" or "uv.lock" or "pipfile";

    int IDataFormat.Recognize(SourceText sample)
    {
        string line = Detection.FirstLine(sample, CommentStyle.Hash);
        bool looksLikeIt = line is ['[', ..] || line.Contains('=', StringComparison.Ordinal);

        // A lone [word] is more likely a YAML list than an empty table.
        return looksLikeIt && Detection.Reads(this, sample) is MapNode ? (sample.Utf8.Contains((byte)'=') ? 80 : 50)
            : line.Split(" = ") is [string key, _, ..] && TomlText.IsBareKey(key) ? 30
            : line is ['[', .., ']'] && line.Trim('[', ']').Split('.').All(TomlText.IsBareKey) && sample.Utf8.Contains((byte)'=') ? 30 : 0;
    }

    Node IDataFormat.Read(ReadContext context)
    {
        using TomlScalars scalars = new(context);
        return new TomlReader(context, scalars).Read();
    }

    void IDataFormat.Write(Node root, WriteContext context)
    {
        context.Output.Write(context.Previous is null ? ""u8 : "\n"u8);
        new TomlWriter(context, context.Output, "\n").WriteBody(TomlWriter.RequireTable(root, context), "");
    }
}
