namespace DataSelect.Plugins;

/// <summary>What a reader gets for one source: the text, the rules, and a stack on which to build containers.</summary>
/// <remarks>
/// Note <see cref="Mark"/>, <see cref="Push"/> each entry, then <see cref="PopMap"/> or <see cref="PopList"/>.
/// </remarks>
public sealed class ReadContext
{
    private const int InitialCapacity = 32;

    // Any thread has room for a few levels, which is all that most documents have.
    private const int DepthThatFitsAnyStack = 8;

    // Repeated text takes no memory until it is written, so reading allows this many bytes for each allowed node.
    private const int BytesPerNode = 100;

    // A higher limit on nodes could overflow the count of bytes.
    private const long MostCountableNodes = long.MaxValue / BytesPerNode / 2;

    private readonly KeyCache _cache = new();
    private string?[] _keys = new string?[InitialCapacity];
    private NodeSlot[] _values = new NodeSlot[InitialCapacity];
    private long _repeatedBytes;

    internal ReadContext(SourceText source, bool strict, Limits limits)
    {
        Source = source;
        Strict = strict;
        Limits = limits;
    }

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

    internal bool HasParts { get; private set; }

    internal Dictionary<Node, List<KeyValuePair<string, Node>>>? HiddenEntries { get; private set; }

    /// <summary>A span in the source.</summary>
    public SourceSpan Span(int entryStart, int start, int end, byte style = 0) =>
        new(Source, entryStart, start, end, style);

    /// <summary>The root of a source that holds no value.</summary>
    public MapNode EmptyInput(NodeHints hints = NodeHints.None) => new(MapKeys.Empty, [], SpanAt(0), hints);

    /// <summary>An error at <paramref name="offset"/>, for the caller to throw.</summary>
    public DataFormatException Error(int offset, string reason) => new(reason, SpanAt(offset));

    /// <summary>Records a warning at <paramref name="offset"/>.</summary>
    public void Warn(int offset, string reason) => Warnings.Add(reason, SpanAt(offset));

    /// <summary>Has a warning given if <paramref name="value"/> is ever written in another format.</summary>
    public void WarnIfConverted(Node value, string reason)
    {
        Source.ConversionWarnings ??= [];
        Source.ConversionWarnings[value] = reason;
    }

    /// <summary>Has a warning given if <paramref name="value"/> is ever written afresh, in any format.</summary>
    /// <remarks>It is not given for the containers around the value, so call this for those too.</remarks>
    public void WarnIfRewritten(Node value, string reason)
    {
        ArgumentNullException.ThrowIfNull(value);
        Source.RewriteWarnings ??= [];
        Source.RewriteWarnings[value.Span] = reason;
    }

    /// <summary>Forgets the entries and warnings so far, for a reader that tries again in another way.</summary>
    public void Restart()
    {
        Mark = 0;
        Warnings.Clear();
        HiddenEntries = null;
        HasAliases = false;
        _repeatedBytes = 0;
    }

    /// <summary>Reads a part of the source in another format, under the same rules. Its warnings count here.</summary>
    /// <inheritdoc cref="ParsedText.Read" path="/exception"/>
    public ParsedText ReadPart(SourceText part, IDataFormat format)
    {
        ParsedText text = ParsedText.Read(part, format, Strict, Limits);
        Warnings.AddRange(text.Warnings);
        HasAliases |= text.HasAliases;
        HasParts = true;
        return text;
    }

    /// <summary>Refuses a container whose depth (1 for the root) is beyond the limit or the stack.</summary>
    public void CheckDepth(int depth, int offset)
    {
        if (depth > Math.Min(Limits.MaxDepth, DepthThatFitsAnyStack))
        {
            Limits.CheckDepth(depth, SpanAt(offset));
        }
    }

    /// <summary>
    /// Counts text that a reference such as an alias repeats without copying it, against the limits on expansion.
    /// </summary>
    /// <param name="bytes">How much text the reference stands for.</param>
    /// <param name="reference">Where it is written.</param>
    /// <exception cref="LimitException">The references so far stand for too much.</exception>
    public void CountRepeatedText(long bytes, SourceSpan reference)
    {
        _repeatedBytes += bytes;
        long mostRead = Math.Min(Limits.MaxExpansion, MostCountableNodes) * BytesPerNode;
        if (_repeatedBytes > mostRead)
        {
            throw new LimitException(
                $"aliases repeat more than the limit of {mostRead} bytes of text"
                    + $" ({BytesPerNode} times --max-expansion)",
                reference);
        }

        // Less may be written than read. That limit is enforced if the data is ever written afresh.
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

        int top = Mark;
        _keys[top] = key;
        _values[top].Node = value;
        Mark = top + 1;
    }

    /// <summary>Makes a list of the entries pushed since <paramref name="mark"/>.</summary>
    public ListNode PopList(int mark, in SourceSpan span, NodeHints hints = NodeHints.None) =>
        new(PopValues(mark), span, hints);

    /// <summary>
    /// Makes the root from the documents pushed since <paramref name="mark"/>: none, one, or a list of several.
    /// </summary>
    public Node PopDocuments(int mark)
    {
        int count = Mark - mark;
        if (count == 0)
        {
            return EmptyInput();
        }

        if (count == 1)
        {
            Mark = mark;
            return _values[mark].Node;
        }

        return PopList(mark, Span(0, 0, Source.Length), NodeHints.Documents);
    }

    /// <summary>Makes a map of the entries pushed since <paramref name="mark"/>.</summary>
    /// <remarks>A repeated key warns, and its last value wins.</remarks>
    /// <exception cref="DataFormatException">A key is repeated and <see cref="Strict"/> is set.</exception>
    public MapNode PopMap(int mark, in SourceSpan span, NodeHints hints = NodeHints.None)
    {
        ReadOnlySpan<string> keys = _keys.AsSpan(mark, Mark - mark)!;
        if (ShapeOf(keys) is { } shape)
        {
            return new MapNode(shape, PopValues(mark), span, hints);
        }

        return PopMapWithRepeats(keys, mark, span, hints);
    }

    /// <summary>Tells the editor of an entry that is written in a map but is not one of its own.</summary>
    public void Hide(Node map, string key, Node value)
    {
        HiddenEntries ??= [];
        if (!HiddenEntries.TryGetValue(map, out List<KeyValuePair<string, Node>>? hidden))
        {
            hidden = [];
            HiddenEntries[map] = hidden;
        }

        hidden.Add(KeyValuePair.Create(key, value));
    }

    /// <summary>Hands the hidden entries of a map on to the node that takes its place.</summary>
    public void MoveHidden(Node from, Node to)
    {
        if (HiddenEntries is null)
        {
            return;
        }

        HiddenEntries.Remove(from, out List<KeyValuePair<string, Node>>? hidden);
        if (hidden is not null)
        {
            HiddenEntries[to] = hidden;
        }
    }

    /// <summary>Gives a value its <see cref="Node.Repeats"/>, so that selectors can address each of them.</summary>
    /// <param name="shown">The scalar or map that the name stands for alone.</param>
    /// <param name="repeats">All that is written under the name, in order.</param>
    /// <param name="addUp">Whether each of them counts, so that they are a list in other formats.</param>
    public Node WithRepeats(Node shown, IEnumerable<Node> repeats, bool addUp)
    {
        ArgumentNullException.ThrowIfNull(shown);
        Source.HasRepeats = true;
        ListNode all = new([.. repeats], shown.Span, NodeHints.Repeatable);
        Repetition repetition = new(all, addUp);
        return shown switch
        {
            ScalarNode scalar => new RepeatedScalar(scalar, repetition),
            MapNode map => Replace(map, provenance => provenance with { Repetition = repetition }),
            _ => throw new ArgumentException("A list cannot stand for repeats.", nameof(shown)),
        };
    }

    /// <summary>Lets a selector find a key of the map by any spelling that the comparer takes for the same.</summary>
    public MapNode WithKeyComparer(MapNode map, IEqualityComparer<string> comparer)
    {
        ArgumentNullException.ThrowIfNull(map);
        return Replace(map, provenance => provenance with { KeyComparer = comparer });
    }

    /// <summary>The keys of a map, shared with earlier maps where possible; null when one of them repeats.</summary>
    internal MapKeys? ShapeOf(ReadOnlySpan<string> keys) => _cache.Shape(keys);

    private SourceSpan SpanAt(int offset) => Span(offset, offset, offset);

    private MapNode Replace(MapNode map, Func<Provenance, Provenance> change)
    {
        MapNode changed = map.WithProvenance(change);
        MoveHidden(map, changed);
        return changed;
    }

    // The values that lose are still in the text, so the editor is told of them.
    private MapNode PopMapWithRepeats(ReadOnlySpan<string> keys, int mark, in SourceSpan span, NodeHints hints)
    {
        MapBuilder entries = new(keys.Length);
        List<KeyValuePair<string, Node>> overridden = [];
        for (int i = 0; i < keys.Length; i++)
        {
            Node value = _values[mark + i].Node;
            Node? replaced = entries.Set(keys[i], value);
            if (replaced is not null)
            {
                ReportRepeat(keys[i], value);
                overridden.Add(KeyValuePair.Create(keys[i], replaced));
            }
        }

        MapNode map = entries.Build(span, hints);
        foreach ((string key, Node value) in overridden)
        {
            Hide(map, key, value);
        }

        Mark = mark;
        return map;
    }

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
