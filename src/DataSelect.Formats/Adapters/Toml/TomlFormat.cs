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

    ICommentSyntax IDataFormat.Comments => new EntryComments(CommentStyle.Hash, TomlText.CommentPlace);

    bool IDataFormat.MatchesFileName(string fileName) =>
        Path.GetExtension(fileName) is ".toml" || fileName is "cargo.lock" or "poetry.lock" or "uv.lock" or "pipfile";

    int IDataFormat.Recognize(SourceText sample)
    {
        string line = SampleReading.FirstLine(sample, CommentStyle.Hash);
        bool startsLikeToml = line.StartsWith('[') || line.Contains('=', StringComparison.Ordinal);
        if (startsLikeToml && SampleReading.Reads(this, sample) is MapNode)
        {
            return HasEqualsSign(sample) ? Confidence.TomlWithAssignments : Confidence.TomlHeadersOnly;
        }

        if (IsPlainAssignment(line) || (IsPlainHeader(line) && HasEqualsSign(sample)))
        {
            return Confidence.BrokenToml;
        }

        return Confidence.None;
    }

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

    private static bool HasEqualsSign(SourceText sample) => sample.Utf8.Contains((byte)'=');

    // Such as "key = value".
    private static bool IsPlainAssignment(string line) =>
        line.Split(" = ") is [string key, _, ..] && TomlSpelling.IsBareKey(key);

    // Such as "[a.b]".
    private static bool IsPlainHeader(string line) =>
        line is ['[', .., ']'] && line.Trim('[', ']').Split('.').All(TomlSpelling.IsBareKey);
}
