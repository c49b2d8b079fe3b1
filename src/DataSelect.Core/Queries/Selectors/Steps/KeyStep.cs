namespace DataSelect.Selectors;

/// <summary>A map key.</summary>
/// <param name="Name">The key, without its quotes and escapes.</param>
/// <param name="AsIndex">For bare digits, what they mean on a list.</param>
internal sealed record KeyStep(string Name, IndexStep? AsIndex = null) : SingleStep
{
    /// <summary>Whether a key in another letter case will do where the map lacks this very one.</summary>
    public bool IgnoresCase { get; init; }

    /// <summary>Whether the digits are an index here. No element can be named by digits.</summary>
    public bool IsIndexOn(Node? node, NodePath path) =>
        AsIndex is not null && (node is ListNode || Elements.IsLone(node, path));

    /// <summary>Whether the key is looked for in each repeat of an element or a block.</summary>
    public bool LooksInEach(Node? node) => AsIndex is null && node is ListNode && (node.IsElement || node.IsRepeatable);

    public bool IsIn(Node node) => node is MapNode map && map.ContainsKey(NameIn(map));

    public bool IsNamed(string? key) =>
        string.Equals(key, Name, IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    /// <summary>The key as the node spells it, or else as the selector does.</summary>
    public string NameIn(Node? node)
    {
        if (node is not MapNode map)
        {
            return Name;
        }

        IEqualityComparer<string>? comparer = IgnoresCase ? StringComparer.OrdinalIgnoreCase : map.KeyComparer;
        if (comparer is null || map.ContainsKey(Name))
        {
            return Name;
        }

        foreach (string key in map.Keys)
        {
            if (comparer.Equals(key, Name))
            {
                return key;
            }
        }

        return Name;
    }

    public override SelectorMatch? Follow(SelectorMatch from)
    {
        if (IsIndexOn(from.Node, from.Path))
        {
            return AsIndex!.Follow(from);
        }

        from = LoneDocument.Within(from);
        string name = NameIn(from.Node);
        if (from.Node is MapNode map && map.Find(name) is { } value)
        {
            return new SelectorMatch(from.Path.Append(name), value);
        }

        // An element without attributes is its own text, so that #text works on both sorts.
        if (from.Node is ScalarNode { IsElement: true } && Name == Elements.TextKey)
        {
            return from;
        }

        return null;
    }
}
