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

    int IDataFormat.Recognize(SourceText sample)
    {
        if (!HasLineLikeHeader(sample) || SampleReading.Reads(this, sample) is not MapNode root)
        {
            return Confidence.None;
        }

        // What might be TOML with a mistake in it is left to TOML, whose error is more use than a lenient reading.
        if (!HasSectionWithEntries(root) || !HasLineThatTomlForbids(root, sample))
        {
            return Confidence.None;
        }

        if (HasLineOfNestedData(root, sample))
        {
            return Confidence.None;
        }

        return Confidence.IniSection;
    }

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

    private static bool HasLineLikeHeader(SourceText sample) =>
        sample.Lines().Any(line => sample[sample.SkipSpaces(line)] == '[');

    private static bool HasSectionWithEntries(MapNode root) =>
        root.FirstBelow(node => node != root && node is MapNode { Count: > 0 }) is not null;

    // Such as "; note" at the top, "key = word", "key: 1", or a key alone.
    private static bool HasLineThatTomlForbids(MapNode root, SourceText sample)
    {
        bool startsWithSemicolon = sample[sample.SkipWhitespace(0)] == ';';
        return startsWithSemicolon || root.FirstBelow(IsEntryThatTomlForbids) is not null;
    }

    private static bool IsEntryThatTomlForbids(Node node) =>
        SampleReading.IsBareWord(node) || (node is ScalarNode && !IniText.HasEquals(node));

    // Nearly any line reads as an entry, but these come from the lists and maps of TOML, JSON or YAML.
    private static bool HasLineOfNestedData(MapNode root, SourceText sample) =>
        root.FirstBelow(node => node is ScalarNode && LooksNested(node.Span, sample)) is not null;

    private static bool LooksNested(SourceSpan entry, SourceText sample) =>
        sample[entry.EntryStart] is '{' or '}' or '"' or '-' or ']' || sample.Has(entry.Start, "[\"");
}
