using DataSelect.Comments;
using DataSelect.Editing;

namespace DataSelect.Plugins;

/// <summary>A text and the graph that was read from it. It is immutable: an edit gives another one.</summary>
public sealed class ParsedText
{
    private readonly Limits _limits;
    private readonly bool _isStrict;

    private ParsedText(IDataFormat format, ReadContext context, IReadOnlyList<DataWarning>? warnings)
    {
        Format = format;
        Source = context.Source;
        Source.Format = format;
        _limits = context.Limits;
        _isStrict = context.Strict;

        Root = format.Read(context);

        Layout = context.Layout;
        Source.Layout = Layout;
        HiddenEntries = context.HiddenEntries;
        HasAliases = context.HasAliases;
        Warnings = warnings ?? context.Warnings;
        HasParts = context.HasParts;

        // A part that is the whole text has been read since, and the nodes are that reading's.
        if (Source.Format == format)
        {
            Source.Parsed = this;
        }
    }

    /// <summary>The format of the text.</summary>
    public IDataFormat Format { get; }

    /// <summary>The text.</summary>
    public SourceText Source { get; }

    /// <summary>The graph.</summary>
    public Node Root { get; }

    /// <summary>
    /// The documents in the text, or the records of a format that has <see cref="FormatTraits.Records"/>.
    /// </summary>
    public ListNode Records
    {
        get
        {
            if (Root is ListNode records && Format.Traits.HasFlag(FormatTraits.Records))
            {
                return records;
            }

            return AsDocuments(Root);
        }
    }

    /// <summary>What reading the text warned of or, if an edit made the text, what that edit warned of.</summary>
    public IReadOnlyList<DataWarning> Warnings { get; }

    /// <summary>Whether some values follow others, so that an edit may change more than its own place.</summary>
    public bool HasAliases { get; }

    internal object? Layout { get; }

    /// <summary>Whether another format reads and edits the data, as a part of this text.</summary>
    internal bool HasParts { get; }

    internal CommentLookup Comments => field ??= new CommentLookup(this);

    internal Dictionary<Node, List<KeyValuePair<string, Node>>>? HiddenEntries { get; }

    /// <summary>Reads <paramref name="source"/>.</summary>
    /// <exception cref="DataFormatException">The text is not valid in that format.</exception>
    /// <exception cref="LimitException">It goes past one of the limits.</exception>
    public static ParsedText Read(SourceText source, IDataFormat format, bool strict = false, Limits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(format);
        ReadContext context = new(source, strict, limits ?? Limits.Default);
        return new ParsedText(format, context, warnings: null);
    }

    /// <summary>
    /// Changes the text as little as it takes to hold <paramref name="root"/>, and proves that by reading it again.
    /// </summary>
    /// <returns>This same instance when nothing needs to change.</returns>
    /// <exception cref="EditException">That cannot be done exactly.</exception>
    /// <exception cref="ConversionException">The format cannot hold one of the new values.</exception>
    public ParsedText Edit(Node root, WriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(root);
        return WithRemarkOnErrors(() => ExactEdit.Apply(this, root, options ?? new WriteOptions()));
    }

    /// <summary>Gives each of the entries, which are nodes of <see cref="Root"/>, a comment on its line.</summary>
    /// <exception cref="EditException">The format has no comments, or the text is not one line.</exception>
    public ParsedText SetComments(IEnumerable<Node> entries, string comment) =>
        SetComments(entries, comment, CommentPlace.Line);

    /// <summary>Gives each of the entries a comment at a place. Empty text removes the comment.</summary>
    /// <exception cref="EditException">The format has no comments, or none there can hold the text.</exception>
    public ParsedText SetComments(IEnumerable<Node> entries, string comment, CommentPlace place)
    {
        ArgumentNullException.ThrowIfNull(comment);
        return WithRemarkOnErrors(() => CommentSetting.Apply(this, entries, place, comment));
    }

    /// <summary>The comment of a node at a place in the text that it was read from, or null.</summary>
    public static string? GetComment(Node entry, CommentPlace place)
    {
        ArgumentNullException.ThrowIfNull(entry);
        return NodeComments.Get(entry, place);
    }

    /// <summary>Whether a root is that of a source which holds no value.</summary>
    internal static bool IsEmptyInput(Node root) => root is MapNode { Count: 0, Span: { Source: not null, End: 0 } };

    /// <summary>Whether a root is the list of the documents of one input.</summary>
    internal static bool IsDocuments(Node root) => root is ListNode && root.Hints.HasFlag(NodeHints.Documents);

    /// <summary>The list of the documents that a root stands for: none, one or several.</summary>
    internal static ListNode AsDocuments(Node root)
    {
        if (IsDocuments(root))
        {
            return (ListNode)root;
        }

        Node[] documents = IsEmptyInput(root) ? [] : [root];
        return new ListNode(documents, root.Span, NodeHints.Documents);
    }

    /// <summary>Reads an edited text in the same format. The result has the given warnings, not the reader's.</summary>
    internal ParsedText ReadAgain(SourceText edited, IReadOnlyList<DataWarning> warnings)
    {
        if (_isStrict && TryReadStrictly(edited, warnings) is { } strict)
        {
            return strict;
        }

        ReadContext context = new(edited, strict: false, _limits);
        return new ParsedText(Format, context, warnings);
    }

    private ParsedText WithRemarkOnErrors(Func<ParsedText> edit)
    {
        try
        {
            return edit();
        }
        catch (DataSelectException error)
        {
            error.TakeRemarkOf(Source);
            throw;
        }
    }

    // Strict reading can see data that lenient reading skips. But an edit may add what it refuses, such as a comment.
    private ParsedText? TryReadStrictly(SourceText edited, IReadOnlyList<DataWarning> warnings)
    {
        try
        {
            return new ParsedText(Format, new ReadContext(edited, strict: true, _limits), warnings);
        }
        catch (DataFormatException)
        {
            return null;
        }
    }
}
