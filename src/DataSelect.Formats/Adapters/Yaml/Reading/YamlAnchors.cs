namespace DataSelect.Formats;

/// <summary>Resolves aliases and merge keys, within the limits on how far they may expand a document.</summary>
/// <param name="context">The reading.</param>
/// <param name="layout">Where the aliases are noted for the editor.</param>
/// <param name="onlyMeasures">Whether the nodes will be thrown away, so that merges need not be made.</param>
internal sealed class YamlAnchors(ReadContext context, YamlLayout layout, bool onlyMeasures)
{
    // A merged entry is a node of its own. Before more than these are made, the whole text is checked against the limits.
    private const int MergedBeforeMeasuring = 100_000;

    private readonly Dictionary<string, Anchored> _anchors = [];

    // Each scalar that is followed is decoded once, and its followers share the string.
    private readonly Dictionary<Node, Node> _decoded = [];
    private long _written;
    private long _added;
    private long _textBytes;
    private long _tagBytes;
    private long _merged;
    private int _deepest;

    /// <summary>Counts a node that is written out, <paramref name="depth"/> containers down.</summary>
    public void Count(int depth)
    {
        _written++;
        _deepest = Math.Max(_deepest, depth);
    }

    /// <summary>Counts the text of a scalar, for the size of the anchors around it.</summary>
    public void CountText(in SourceSpan scalar) => _textBytes += scalar.End - scalar.Start;

    /// <summary>Counts what a <c>%TAG</c> directive adds to a tag, beyond any ordinary prefix.</summary>
    public void CountTag(in YamlProperties properties)
    {
        const int OrdinaryPrefix = 100;
        int length = properties.Tag?.Length ?? 0;
        _textBytes += length;
        _tagBytes += Math.Max(0, length - (properties.TagEnd - properties.TagStart) - OrdinaryPrefix);
        if (_tagBytes > context.Limits.MaxExpansion)
        {
            SourceSpan tag = context.Span(properties.TagStart, properties.TagStart, properties.TagEnd);
            throw new LimitException($"tag prefixes add more than the limit of {context.Limits.MaxExpansion} bytes (--max-expansion)", tag);
        }
    }

    /// <summary>Reads the node that an anchor names, measuring how large and deep it is once expanded.</summary>
    public Node Define(string name, int offset, int depth, Func<Node> read)
    {
        (long before, int deepestOutside) = (_written + _added, _deepest);
        Anchored open = _anchors[name] = new Anchored(offset);
        _deepest = depth;
        long textBefore = _textBytes;
        open.Node = read();
        open.TextBytes = _textBytes - textBefore;
        (open.Size, open.Height) = (_written + _added - before + 1, _deepest - depth);
        _deepest = Math.Max(_deepest, deepestOutside);
        return open.Node;
    }

    public Node Resolve(string name, SourceSpan site, int depth)
    {
        Anchored anchored = _anchors.GetValueOrDefault(name) ?? throw context.Error(site.Start, $"the alias *{name} has no anchor &{name} before it");
        Node target = anchored.Node ?? throw context.Error(site.Start, $"the alias *{name} stands inside its own anchor, so it would never end");
        context.CheckDepth(depth + anchored.Height, site.Start);
        _deepest = Math.Max(_deepest, depth + anchored.Height);
        _added += anchored.Size;
        if (_added > context.Limits.MaxExpansion)
        {
            throw new LimitException($"aliases expand to more than the limit of {context.Limits.MaxExpansion} nodes (--max-expansion)", site);
        }

        _textBytes += anchored.TextBytes;
        context.CountRepeatedText(anchored.TextBytes, site);
        context.HasAliases = true;
        layout.Aliases.Add(new YamlAliasUse(name, site.Start, anchored.Offset));
        return Follower(target, site, NodeHints.Alias);
    }

    /// <summary>Anchors hold for one document.</summary>
    public void EndDocument() => _anchors.Clear();

    public void EndStream()
    {
        // An alias is written too, so that a long list of small ones is in proportion.
        if (_added > (_written + layout.Aliases.Count) * context.Limits.MaxExpansionRatio)
        {
            int last = layout.Aliases[^1].Offset;
            throw new LimitException($"aliases expand to more than the limit of {context.Limits.MaxExpansionRatio} times the nodes written (--max-expansion-ratio)", context.Span(last, last, last));
        }
    }

    public static bool CanMerge(Node value) => value is MapNode || (value is ListNode list && list.All(item => item is MapNode));

    /// <summary>The map with the entries that its merge keys supply, at the place of each. Its own keys win, then earlier sources.</summary>
    public MapNode Merge(MapNode own, List<Node> merges)
    {
        if (onlyMeasures)
        {
            return own;
        }

        long mergedBefore = _merged;
        _merged += merges.SelectMany(SourcesOf).Sum(source => (long)source.Count);
        if (mergedBefore <= MergedBeforeMeasuring && _merged > MergedBeforeMeasuring)
        {
            YamlReader.Measure(context);
        }

        OrderedDictionary<string, Node> entries = [];
        int next = 0;
        foreach (Node merge in merges)
        {
            for (; next < own.Count && own.Values[next].Span.EntryStart < merge.Span.EntryStart; next++)
            {
                entries[own.Keys[next]] = own.Values[next];
            }

            foreach ((string key, Node value) in SourcesOf(merge).SelectMany(source => source))
            {
                if (!own.ContainsKey(key) && !entries.ContainsKey(key))
                {
                    entries[key] = Follower(value, value.Span, NodeHints.Inherited);
                }
            }
        }

        MapNode merged = (MapNode)MapNode.Create(entries.Concat(own.Skip(next))).Annotate(own.Span, NodeHints.None, null);
        context.MoveHidden(own, merged);
        merges.ForEach(merge => context.Hide(merged, "<<", merge));
        context.HasAliases = true;
        return merged;
    }

    private static IEnumerable<MapNode> SourcesOf(Node merge) => merge is ListNode list ? list.Cast<MapNode>() : [(MapNode)merge];

    private Node Decoded(Node target)
    {
        if (target is not ScalarNode || target.Hints != NodeHints.None)
        {
            return target;
        }

        if (!_decoded.TryGetValue(target, out Node? decoded))
        {
            decoded = target.Annotate(target.Span, target.Hints, target.Tag);
            _decoded[target] = decoded;
        }

        return decoded;
    }

    private Node Follower(Node target, SourceSpan span, NodeHints hint)
    {
        Node follower = Decoded(target).Annotate(span, hint, target.Tag);
        layout.Followed[follower] = target;
        return follower;
    }

    private sealed class Anchored(int offset)
    {
        public int Offset => offset;

        public Node? Node { get; set; }

        public long Size { get; set; }

        public long TextBytes { get; set; }

        public int Height { get; set; }
    }
}
