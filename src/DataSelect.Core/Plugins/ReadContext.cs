namespace DataSelect.Plugins;

/// <summary>What a reader gets for one source: the text, the rules, and a stack on which to build containers.</summary>
/// <remarks>Note <see cref="Mark"/>, <see cref="Push"/> each entry, then <see cref="PopMap"/> or <see cref="PopList"/>.</remarks>
public sealed class ReadContext
{
    // Repeated text takes no memory until it is written, so reading allows this many bytes for each node that it would allow.
    private const int BytesPerNode = 100;

    private readonly KeyCache _cache = new();
    private string?[] _keys = new string?[32];
    private NodeSlot[] _values = new NodeSlot[32];
    private long _repeatedBytes;

    internal ReadContext(SourceText source, bool strict, Limits limits) => (Source, Strict, Limits) = (source, strict, limits);

    /// <summary>The text to read.</summary>
    public SourceText Source { get; }

    /// <summary>Whether to refuse what the format's standard refuses.</summary>
    public bool Strict { get; }

    /// <summary>The limits to enforce.</summary>
    public Limits Limits { get; }

    /// <summary>Whatever the format's editor will need beyond the nodes' spans.</summary>
    public object? Layout { get; set; }

    /// <summary>Set it when some values follow others, so that a document is read again after each edit.</summary>
    public bool HasAliases { get; set; }

    /// <summary>The height of the stack, to pass to a pop once a container's entries have been pushed.</summary>
    public int Mark { get; private set; }

    internal WarningList Warnings { get; } = [];

    internal Dictionary<Node, List<KeyValuePair<string, Node>>>? HiddenEntries { get; private set; }

    /// <summary>A span in the source.</summary>
    public SourceSpan Span(int entryStart, int start, int end, byte style = 0) => new(Source, entryStart, start, end, style);

    /// <summary>The root of a source that holds no value.</summary>
    public MapNode EmptyInput(NodeHints hints = NodeHints.None) => new(MapKeys.Empty, [], Span(0, 0, 0), hints);

    /// <summary>An error at <paramref name="offset"/>, for the caller to throw.</summary>
    public DataFormatException Error(int offset, string reason) => new(reason, Span(offset, offset, offset));

    /// <summary>Records a warning at <paramref name="offset"/>.</summary>
    public void Warn(int offset, string reason) => Warnings.Add(reason, Span(offset, offset, offset));

    /// <summary>Refuses a container at <paramref name="depth"/> (1 for the root) that is beyond the limit or the stack.</summary>
    public void CheckDepth(int depth, int offset)
    {
        // Any thread has room for a few levels, which is all that most documents have.
        if (depth > Math.Min(Limits.MaxDepth, 8))
        {
            Limits.CheckDepth(depth, Span(offset, offset, offset));
        }
    }

    /// <summary>Counts text that a reference such as an alias repeats without copying it, against the limits on expansion.</summary>
    /// <param name="bytes">How much text the reference stands for.</param>
    /// <param name="reference">Where it is written.</param>
    /// <exception cref="LimitException">The references so far stand for too much.</exception>
    public void CountRepeatedText(long bytes, SourceSpan reference)
    {
        _repeatedBytes += bytes;
        long mostRead = Math.Min(Limits.MaxExpansion, long.MaxValue / BytesPerNode / 2) * BytesPerNode;
        if (_repeatedBytes > mostRead)
        {
            throw new LimitException($"aliases repeat more than the limit of {mostRead} bytes of text ({BytesPerNode} times --max-expansion)", reference);
        }

        long mostWritten = Math.Max(Limits.MaxExpansion, (long)Source.Length * Limits.MaxExpansionRatio);
        if (_repeatedBytes > mostWritten)
        {
            Source.MostWrittenBytes = Source.Length + mostWritten;
        }
    }

    /// <summary>Decodes a key, reusing the string when the same key was seen lately.</summary>
    public string Key(ReadOnlySpan<byte> utf8) => _cache.Decode(utf8);

    /// <summary>Adds an entry to the container being read. The key is null in a list.</summary>
    public void Push(string? key, Node value)
    {
        if (Mark == _values.Length)
        {
            Array.Resize(ref _keys, Mark * 2);
            Array.Resize(ref _values, Mark * 2);
        }

        _keys[Mark] = key;
        _values[Mark++].Node = value;
    }

    /// <summary>Makes a list of the entries pushed since <paramref name="mark"/>.</summary>
    public ListNode PopList(int mark, in SourceSpan span, NodeHints hints = NodeHints.None) => new(PopValues(mark), span, hints);

    /// <summary>Makes the root from the documents pushed since <paramref name="mark"/>: none, one, or a list of several.</summary>
    public Node PopDocuments(int mark) => (Mark - mark) switch
    {
        0 => EmptyInput(),
        1 => _values[--Mark].Node,
        _ => PopList(mark, Span(0, 0, Source.Length), NodeHints.Documents),
    };

    /// <summary>Makes a map of the entries pushed since <paramref name="mark"/>. A repeated key warns, and its last value wins.</summary>
    /// <exception cref="DataFormatException">A key is repeated and <see cref="Strict"/> is set.</exception>
    public MapNode PopMap(int mark, in SourceSpan span, NodeHints hints = NodeHints.None)
    {
        ReadOnlySpan<string> keys = _keys.AsSpan(mark, Mark - mark)!;
        if (ShapeOf(keys) is { } shape)
        {
            return new MapNode(shape, PopValues(mark), span, hints);
        }

        MapBuilder entries = new(keys.Length);
        List<KeyValuePair<string, Node>> repeats = [];
        for (int i = 0; i < keys.Length; i++)
        {
            Node value = _values[mark + i].Node;
            if (entries.Set(keys[i], value) is { } replaced)
            {
                ReportRepeat(keys[i], value);
                repeats.Add(new(keys[i], replaced));
            }
        }

        MapNode map = entries.Build(span, hints);
        repeats.ForEach(repeat => Hide(map, repeat.Key, repeat.Value));
        Mark = mark;
        return map;
    }

    /// <summary>Tells the editor of an entry that is written in <paramref name="map"/> but is not one of its own.</summary>
    public void Hide(Node map, string key, Node value)
    {
        HiddenEntries ??= [];
        (HiddenEntries.TryGetValue(map, out List<KeyValuePair<string, Node>>? hidden) ? hidden : HiddenEntries[map] = []).Add(new(key, value));
    }

    /// <summary>Hands the hidden entries of a map on to the node that takes its place.</summary>
    public void MoveHidden(Node from, Node to)
    {
        if (HiddenEntries?.Remove(from, out List<KeyValuePair<string, Node>>? hidden) == true)
        {
            HiddenEntries[to] = hidden!;
        }
    }

    /// <summary>The keys of a map, shared with earlier maps where possible; null when one of them repeats.</summary>
    internal MapKeys? ShapeOf(ReadOnlySpan<string> keys) => _cache.Shape(keys);

    private void ReportRepeat(string key, Node value)
    {
        if (Strict)
        {
            throw Error(value.Span.EntryStart, $"the key {JsonText.Quote(key)} is repeated");
        }

        Warn(value.Span.EntryStart, $"the key {JsonText.Quote(key)} is repeated; its last value is used");
    }

    private Node[] PopValues(int mark)
    {
        Node[] values = new Node[Mark - mark];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = _values[mark + i].Node;
        }

        Mark = mark;
        return values;
    }

    // Storing into an array of structs skips the type check that an array of Node would need.
    private struct NodeSlot
    {
        public Node Node;
    }
}
