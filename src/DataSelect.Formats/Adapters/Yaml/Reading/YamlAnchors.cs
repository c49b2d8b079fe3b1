using System.Text;

namespace DataSelect.Formats;

/// <summary>An anchor, with what is known of the node that it names.</summary>
internal sealed class YamlAnchor(string name, int offset, YamlExpansionMeter.Baseline baseline)
{
    public string Name => name;

    /// <summary>Where its <c>&amp;</c> stands.</summary>
    public int Offset => offset;

    /// <summary>Just past its name.</summary>
    public int End => offset + "&".Length + Encoding.UTF8.GetByteCount(name);

    /// <summary>Where its first alias stands, or past any text if it has none.</summary>
    public int FirstUse { get; set; } = int.MaxValue;

    public YamlExpansionMeter.Baseline Baseline => baseline;

    /// <summary>The node, or null while it is still being read.</summary>
    public Node? Node { get; set; }

    public YamlExtent Extent { get; set; }
}

/// <summary>Keeps the anchors of a document, resolves aliases, and notes for the editor what follows what.</summary>
internal sealed class YamlAnchors(ReadContext context, YamlLayout layout, YamlExpansionMeter meter)
{
    private readonly Dictionary<string, YamlAnchor> _anchors = [];

    // Each scalar that is followed is decoded once, and its followers share the string.
    private readonly Dictionary<Node, Node> _decoded = [];

    /// <summary>Defines an anchor for the node that is read next. Call <see cref="Close"/> after that.</summary>
    public YamlAnchor Open(string name, int offset, int depth)
    {
        YamlAnchor anchor = new(name, offset, meter.StartMeasuring(depth));
        layout.Anchors.Add(anchor);
        _anchors[name] = anchor;
        return anchor;
    }

    public void Close(YamlAnchor anchor, Node node)
    {
        anchor.Node = node;
        anchor.Extent = meter.FinishMeasuring(anchor.Baseline);
    }

    /// <summary>The node that an alias stands for, <paramref name="depth"/> containers down.</summary>
    public Node Resolve(string name, SourceSpan alias, int depth)
    {
        if (!_anchors.TryGetValue(name, out YamlAnchor? anchor))
        {
            throw context.Error(alias.Start, $"the alias *{name} has no anchor &{name} before it");
        }

        if (anchor.Node is null)
        {
            throw context.Error(alias.Start, $"the alias *{name} stands inside its own anchor, so it would never end");
        }

        meter.CountAlias(anchor.Extent, alias, depth);
        context.HasAliases = true;
        anchor.FirstUse = Math.Min(anchor.FirstUse, alias.Start);
        layout.Aliases.Add(new YamlAliasUse(name, alias.Start, anchor.Offset));
        return CreateFollower(anchor.Node, alias, NodeHints.Alias);
    }

    /// <summary>A node that shows the value of <paramref name="target"/>: an alias, or a merged entry.</summary>
    public Node CreateFollower(Node target, SourceSpan span, NodeHints hint)
    {
        Node follower = Decoded(target).Annotate(span, hint, target.Tag);
        layout.Followed[follower] = target;
        return follower;
    }

    /// <summary>Anchors hold for one document.</summary>
    public void EndDocument() => _anchors.Clear();

    private Node Decoded(Node target)
    {
        if (target is not ScalarNode || target.Hints != NodeHints.None)
        {
            return target;
        }

        if (!_decoded.TryGetValue(target, out Node? decoded))
        {
            // The copy holds its text as a string, where the original only points into the source.
            decoded = target.Annotate(target.Span, target.Hints, target.Tag);
            _decoded[target] = decoded;
        }

        return decoded;
    }
}
