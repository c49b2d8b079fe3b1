namespace DataSelect.Formats;

/// <summary>INI files: strings, in sections that are maps. Keys nested more deeply are written joined by dots.</summary>
public sealed class IniFormat : IDataFormat
{
    internal static readonly CommentStyle CommentStyle = new([";", "#"]);

    private IniFormat()
    {
    }

    /// <summary>The format.</summary>
    public static IniFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "ini";

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly;

    IFormatEditor IDataFormat.Editor => new IniEditor();

    ICommentSyntax IDataFormat.Comments => new EntryComments(CommentStyle, entry => entry is ScalarNode ? entry.Span.End : entry.Span.Start > 0 ? entry.Span.Start : -1);

    bool IDataFormat.MatchesFileName(string fileName) =>
        Path.GetExtension(fileName) is ".ini" or ".cfg" or ".editorconfig" or ".globalconfig" or ".gitconfig" or ".gitmodules" or ".desktop" or ".flake8" or ".pylintrc"
            or ".cnf" or ".npmrc" or ".service" or ".socket" or ".timer" || fileName is "pip.conf";

    // A file that might be TOML with a mistake in it is left to TOML, whose error is more use than a lenient reading.
    int IDataFormat.Recognize(SourceText sample) =>
        sample.Lines().Any(line => sample[sample.SkipSpaces(line)] == '[') && Detection.Reads(this, sample) is MapNode root && root.FirstBelow(node => node != root && node is MapNode { Count: > 0 }) is not null
        && (sample[sample.SkipWhitespace(0)] == ';' || root.FirstBelow(node => Detection.IsBareWord(node) || (node is ScalarNode && !IniText.HasEquals(node))) is not null)
        && root.FirstBelow(node => node is ScalarNode && (sample[node.Span.EntryStart] is '{' or '}' or '"' or '-' or ']' || sample.Has(node.Span.Start, "[\""))) is null ? 62 : 0;

    Node IDataFormat.Read(ReadContext context) => new IniReader(context).Read();

    void IDataFormat.Write(Node root, WriteContext context)
    {
        IniEditor lines = new();
        MapNode flat = IniEditor.Flatten(root, context);
        bool followsText = context.Previous is not null;
        foreach ((string key, Node value) in flat.OrderBy(entry => entry.Value is MapNode))
        {
            context.Output.Write(value is MapNode section ? (followsText ? "\n" : "") + lines.Section(key, section, null, "\n", context) : lines.Line(key, value, null, "\n", context) + "\n");
            followsText = true;
        }
    }
}
