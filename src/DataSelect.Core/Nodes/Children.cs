namespace DataSelect;

/// <summary>Treats maps and lists alike.</summary>
internal static class Children
{
    /// <summary>A map's values, a list's items, or nothing for a scalar.</summary>
    public static ReadOnlySpan<Node> Of(Node node) => node.Kind switch
    {
        NodeKind.Map => ((MapNode)node).Values,
        NodeKind.List => ((ListNode)node).Items,
        _ => [],
    };

    /// <summary>The number of children, without building them.</summary>
    public static int Count(Node node) => node switch
    {
        MapNode map => map.Count,
        ListNode list => list.Count,
        _ => 0,
    };

    /// <summary>
    /// One child of a map or list. Unlike <see cref="Of"/>, it is cheap in the middle of a run of edits.
    /// </summary>
    public static Node At(Node container, int position)
    {
        if (container is MapNode map)
        {
            return map.ValueAt(position);
        }

        return ((ListNode)container)[position];
    }

    /// <summary>
    /// Passes each child through <paramref name="change"/>. Returns the node itself when none changes.
    /// </summary>
    public static Node Change(Node node, Func<Node, Node> change) => node switch
    {
        MapNode map => map.ChangeValues((_, value) => change(value)),
        ListNode list => list.ChangeItems(change),
        _ => node,
    };
}
