namespace DataSelect.Selectors;

/// <summary>A map key.</summary>
/// <param name="Name">The key, without its quotes and escapes.</param>
/// <param name="AsIndex">For bare digits, what they mean on a list.</param>
internal sealed record KeyStep(string Name, IndexStep? AsIndex = null) : SingleStep
{
    /// <summary>Whether the digits are an index here. No element can be named by digits.</summary>
    public bool IsIndexOn(Node? node, NodePath path) =>
        AsIndex is not null && (node is ListNode || Elements.IsLone(node, path));

    /// <summary>Whether the key is looked for in each repetition of an element.</summary>
    public bool LooksInEach(Node? node) => AsIndex is null && node is not null && Elements.IsRepetitions(node);

    public override SelectorMatch? Follow(SelectorMatch from)
    {
        if (IsIndexOn(from.Node, from.Path))
        {
            return AsIndex!.Follow(from);
        }

        if (from.Node is MapNode map && map.Find(Name) is { } value)
        {
            return new SelectorMatch(from.Path.Append(Name), value);
        }

        // An element without attributes is its own text, so that #text works on both sorts.
        if (from.Node is ScalarNode { IsElement: true } && Name == Elements.TextKey)
        {
            return from;
        }

        return null;
    }
}
