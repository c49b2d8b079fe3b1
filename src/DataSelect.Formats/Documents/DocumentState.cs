using System.Diagnostics.CodeAnalysis;

namespace DataSelect.Formats;

/// <summary>A document's data, and the text that it was last read from.</summary>
/// <remarks>
/// An edit changes only the data, and the text catches up when it is asked for. Readers ask for it too, so that
/// happens under a lock.
/// </remarks>
internal sealed class DocumentState
{
    private readonly FormatChoice _choice;
    private readonly DocumentView _view;
    private readonly DocumentWarnings _warnings;
    private readonly Lock _catchingUp = new();
    private ParsedText _text;

    public DocumentState(ParsedText text, FormatChoice choice, DocumentView view, DocumentWarnings warnings)
    {
        _choice = choice;
        _view = view;
        _warnings = warnings;
        Adopt(text);
    }

    public IDataFormat Format => _choice.Format;

    /// <summary>All the data of the file.</summary>
    public Node Whole { get; private set; }

    /// <summary>The part of <see cref="Whole"/> that selectors see.</summary>
    public Node Root { get; private set; }

    /// <summary>The documents of a root that has several, or else just the root.</summary>
    public IReadOnlyList<Node> Documents => Root.IsDocuments ? (ListNode)Root : [Root];

    public void SetRoot(Node root)
    {
        Node whole = root == Root ? Whole : _view.Store(root, Whole, Format);
        if (Format is MarkdownFormat && whole.Span != Whole.Span)
        {
            // A page is found from its root, so a new root takes the old one's place, and with it the body.
            whole = whole.Annotate(Whole.Span, whole.Hints, whole.Tag);
            root = _view.Show(whole);
        }

        if (_text.HasAliases)
        {
            // Aliases must show what was put into their anchors at once, and only reading the text again does that.
            Adopt(_choice.Edit(_text, whole, style: null));
            return;
        }

        Whole = whole;
        Root = root;
    }

    public void SetComments(IEnumerable<NodePath> paths, string comment, CommentPlace place)
    {
        ILookup<bool, NodePath> isInString = paths.ToLookup(path => path.EmbeddedFormat is not null);
        NodePath[] places = [.. isInString[false]];
        if (isInString.Contains(true))
        {
            SetRoot(NodePaths.WithComments(Root, isInString[true], comment, place));
            if (places.Length == 0)
            {
                return;
            }
        }

        ParsedText text = ApplyEdits(new WriteOptions());
        ParsedText Commented(ParsedText before)
        {
            Node root = _view.Show(before.Root);
            return before.SetComments(Array.ConvertAll(places, path => EntryToComment(path, root)), comment, place);
        }

        ParsedText after = Commented(text);
        _choice.Confirm(text.Source, after.Source.Memory, rival => Commented(rival).Source.Memory);
        Adopt(after);
    }

    /// <summary>A comment as saving would write it, since edits can bring comments. Nothing changes.</summary>
    public string? GetComment(Selector selector, CommentPlace place)
    {
        Node root = _view.Show(Preview(Whole).Root);
        Node? entry = selector.Select(root, MatchScope.First).FirstOrDefault().Node;
        if (entry is null)
        {
            throw selector.NotFound(root);
        }

        return ParsedText.GetComment(entry, place);
    }

    /// <summary>Brings the text up to date with the data, and returns it.</summary>
    /// <param name="style">How the values that are new since the last time are written.</param>
    public ParsedText ApplyEdits(WriteOptions style)
    {
        lock (_catchingUp)
        {
            Adopt(_choice.Edit(_text, Whole, style));
            return _text;
        }
    }

    /// <summary>The text as it would be if it held <paramref name="whole"/>. The document does not change.</summary>
    public ParsedText Preview(Node whole) => _choice.Preview(_text, whole);

    /// <summary>The text, written afresh in its own format.</summary>
    /// <param name="format">That format, with the options for writing.</param>
    /// <param name="write">Writes data in a format.</param>
    public ReadOnlyMemory<byte> Rewritten(IDataFormat format, Func<Node, IDataFormat, ReadOnlyMemory<byte>> write)
    {
        Node data = _choice.Flattened(_text, Whole);
        ReadOnlyMemory<byte> text = write(data, format);
        _choice.Confirm(_text.Source, text, rival => write(data, rival.Format));
        return text;
    }

    private Node EntryToComment(NodePath path, Node root)
    {
        Node? entry = path.Find(root);
        if (entry?.Span.Source is null)
        {
            throw new EditException($"{path} is not an entry of its own in {Format.Name}, so it cannot take a comment");
        }

        return entry;
    }

    [MemberNotNull(nameof(_text), nameof(Whole), nameof(Root))]
    private void Adopt(ParsedText text)
    {
        if (text != _text)
        {
            _warnings.AddRange(text.Warnings);
        }

        // This throws if the document that is shown has gone, so it comes before any change.
        Node root = _view.Show(text.Root);
        _text = text;
        Whole = text.Root;
        Root = root;
    }
}
