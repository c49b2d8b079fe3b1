namespace DataSelect.Formats;

/// <summary>What <see cref="SourceSpan.Style"/> says of a YAML node.</summary>
[Flags]
internal enum YamlStyle : byte
{
    None = 0,

    /// <summary>A collection without brackets, or a <c>|</c> or <c>&gt;</c> scalar.</summary>
    Block = 1,

    /// <summary>A <c>key: value</c> pair that stands as an item in a flow sequence.</summary>
    Pair = 2,

    /// <summary>An item of a block sequence.</summary>
    AfterDash = 4,

    /// <summary>The root of a document.</summary>
    Root = 8,

    /// <summary>Inside a flow collection.</summary>
    InFlow = 16,

    /// <summary>The value of a key that has no colon.</summary>
    NoColon = 32,
}

/// <summary>What stands between a node's key or dash and its value, where the text alone would not tell.</summary>
/// <param name="IndicatorEnd">Just past the colon or dash.</param>
/// <param name="End">Just past the last anchor or tag, or <paramref name="IndicatorEnd"/>.</param>
/// <param name="TagStart">Where the tag starts, or -1.</param>
/// <param name="TagEnd">Where it ends.</param>
/// <param name="Tag">The tag, with <c>!!</c> for the standard prefix.</param>
internal readonly record struct YamlProperties(int IndicatorEnd, int End, int TagStart, int TagEnd, string? Tag)
{
    /// <summary>Whether an anchor or a tag is written.</summary>
    public bool HasAny => End > IndicatorEnd;

    /// <summary>The properties of a node that has neither an anchor nor a tag.</summary>
    public static YamlProperties NoneAfter(int indicatorEnd) =>
        new(indicatorEnd, End: indicatorEnd, TagStart: -1, TagEnd: -1, Tag: null);
}

/// <summary>One use of an anchor, by the offsets of its <c>*</c> and of the anchor's <c>&amp;</c>.</summary>
internal readonly record struct YamlAliasUse(string Name, int Offset, int AnchorOffset);

/// <summary>What the YAML reader keeps for the editor, for the few nodes that need more than a span.</summary>
internal sealed class YamlLayout
{
    /// <summary>Null unless the text was read as a template.</summary>
    public YamlTemplate? Template { get; init; }

    public Node Root { get; set; } = Node.Null;

    public Dictionary<Node, YamlProperties> Properties { get; } = [];

    /// <summary>For each alias and each merged entry, the node that it follows.</summary>
    public Dictionary<Node, Node> Followed { get; } = [];

    public List<YamlAliasUse> Aliases { get; } = [];

    /// <summary>The anchors of all documents, in the order of the text.</summary>
    public List<YamlAnchor> Anchors { get; } = [];

    /// <summary>The last offset of each key that has an anchor or an alias in it.</summary>
    public List<int> MarkedKeys { get; } = [];

    /// <summary>Whether <c>%TAG</c> gives some tag another meaning than it has elsewhere.</summary>
    public bool HasTagDirectives { get; set; }

    // Few jobs need it, so it is made late.
    private Dictionary<SourceSpan, Node> Containers => field ??= IndexContainers();

    /// <summary>The layout of the text that a node was read from, or null if that was no YAML.</summary>
    public static YamlLayout? Of(Node node) => node.Span.Source?.Layout as YamlLayout;

    /// <summary>The container as it was read, before any edit, or null if it does not come from this text.</summary>
    public Node? Unedited(Node container) => Containers.GetValueOrDefault(container.Span);

    /// <summary>The node that is written out where an alias or a merged entry shows it.</summary>
    public Node Written(Node node)
    {
        while (Followed.TryGetValue(node, out Node? target))
        {
            node = target;
        }

        return node;
    }

    /// <summary>The properties of any node: those that the reader noted, or else what a scan finds.</summary>
    public YamlProperties PropertiesOf(Node node, SourceText source)
    {
        if (Properties.TryGetValue(node, out YamlProperties noted))
        {
            return noted;
        }

        return YamlProperties.NoneAfter(YamlText.IndicatorEnd(source, node));
    }

    private Dictionary<SourceSpan, Node> IndexContainers()
    {
        Dictionary<SourceSpan, Node> containers = [];
        Stack<Node> pending = new([Root]);
        while (pending.TryPop(out Node? node))
        {
            // A merged entry has the span of the one that it follows, and so is left to that.
            if (node is ScalarNode || node.IsMerged)
            {
                continue;
            }

            containers[node.Span] = node;
            if (Followed.ContainsKey(node))
            {
                continue;
            }

            foreach (Node child in node.Children)
            {
                pending.Push(child);
            }
        }

        return containers;
    }
}
