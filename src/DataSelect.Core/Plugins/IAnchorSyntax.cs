namespace DataSelect.Plugins;

/// <summary>The styles of a format that also has anchors, aliases and tags.</summary>
/// <remarks>The setters take nodes of their context, and ask it for splices. Empty text removes a name.</remarks>
public interface IAnchorSyntax : IStyleSyntax
{
    /// <summary>The name of the anchor that is written on a node, or null.</summary>
    string? GetAnchor(Node node);

    /// <summary>The name in the alias that a node is written as, or null.</summary>
    string? GetAlias(Node node);

    /// <summary>Writes tags. One that only names the kind of its value, such as <c>!!str</c>, is not added.</summary>
    void SetTags(IReadOnlyDictionary<Node, string> tags, EditContext context);

    /// <summary>Adds, renames and removes anchors. The aliases of a renamed one follow.</summary>
    /// <exception cref="EditException">An alias would lose or change its meaning.</exception>
    void SetAnchors(IReadOnlyDictionary<Node, string> names, EditContext context);

    /// <summary>Puts aliases in the place of values.</summary>
    /// <exception cref="EditException">No such anchor stands before the value, or one in it is in use.</exception>
    void SetAliases(IReadOnlyDictionary<Node, string> names, EditContext context);

    /// <summary>Writes out what these values repeat, and drops their anchors that are then unused.</summary>
    void Explode(IReadOnlyCollection<Node> values, EditContext context);
}
