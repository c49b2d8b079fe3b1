namespace DataSelect.Selectors;

/// <summary>Index access to a list, or to a lone element as a list of one.</summary>
internal static class ItemAccess
{
    /// <summary>Null for a node that has no items.</summary>
    public static int? Count(Node? node, NodePath path)
    {
        if (node is ListNode list)
        {
            return list.Count;
        }

        return Elements.IsLone(node, path) ? 1 : null;
    }

    public static SelectorMatch At(SelectorMatch from, int index) => from.Node is ListNode ? from.Child(index) : from;
}
