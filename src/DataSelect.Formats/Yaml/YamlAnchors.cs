namespace DataSelect.Formats;

/// <summary>Resolves aliases and merge keys, within the limits on how far they may expand a document.</summary>
internal sealed class YamlAnchors(ReadContext context, YamlLayout layout)
{
    private readonly Dictionary<string, Anchored> _anchors = [];
    private long _written;
    private long _added;
    private int _deepest;

    /// <summary>Counts a node that is written out, <paramref name="depth"/> containers down.</summary>
    public void Count(int depth)
    {
        _written++;
        _deepest = Math.Max(_deepest, depth);
    }

    /// <summary>Reads the node that an anchor names, measuring how large and deep it is once expanded.</summary>
    public Node Define(string name, int offset, int depth, Func<Node> read)
    {
        (long before, int deepestOutside) = (_written + _added, _deepest);
        Anchored open = _anchors[name] = new Anchored(offset);
        _deepest = depth;
        open.Node = read();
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

        context.HasAliases = true;
        layout.Aliases.Add(new YamlAliasUse(name, site.Start, anchored.Offset));
        return Follower(target, site, NodeHints.Alias);
    }

    /// <summary>Anchors hold for one document.</summary>
    public void EndDocument() => _anchors.Clear();

    public void EndStream()
    {
        if (_added > _written * context.Limits.MaxExpansionRatio)
        {
            int last = layout.Aliases[^1].Offset;
            throw new LimitException($"aliases expand to more than the limit of {context.Limits.MaxExpansionRatio} times the nodes written (--max-expansion-ratio)", context.Span(last, last, last));
        }
    }

    public static bool CanMerge(Node value) => value is MapNode || (value is ListNode list && list.All(item => item is MapNode));

    /// <summary>The map with the entries that its merge keys supply, at the place of each. Its own keys win, then earlier sources.</summary>
    public MapNode Merge(MapNode own, List<Node> merges)
    {
        OrderedDictionary<string, Node> entries = [];
        int next = 0;
        foreach (Node merge in merges)
        {
            for (; next < own.Count && own.Values[next].Span.EntryStart < merge.Span.EntryStart; next++)
            {
                entries[own.Keys[next]] = own.Values[next];
            }

            foreach ((string key, Node value) in (merge as ListNode ?? (IEnumerable<Node>)[merge]).SelectMany(source => (MapNode)source))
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

    private Node Follower(Node target, SourceSpan span, NodeHints hint)
    {
        Node follower = target.Annotate(span, hint, target.Tag);
        layout.Followed[follower] = target;
        return follower;
    }

    private sealed class Anchored(int offset)
    {
        public int Offset => offset;

        public Node? Node { get; set; }

        public long Size { get; set; }

        public int Height { get; set; }
    }
}
