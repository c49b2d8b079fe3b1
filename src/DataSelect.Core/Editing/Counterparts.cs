namespace DataSelect.Editing;

/// <summary>Finds the nodes of a graph again in the text that was written for it.</summary>
internal static class Counterparts
{
    /// <summary>Whether a node, or one below it, has <see cref="Node.Decor"/>.</summary>
    public static bool HasDecor(Node node)
    {
        if (node.Decor is not null)
        {
            return true;
        }

        if (node.IsAsRead)
        {
            return false;
        }

        Limits.EnsureStack();
        foreach (Node child in Children.Of(node))
        {
            if (HasDecor(child))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Each node that has decor, in document order, with the node that was read from its text.</summary>
    /// <remarks>That is null where the format has no entry for the node, as when it joins nested keys.</remarks>
    public static List<(Node Wanted, Node? Written)> OfDecorated(Node wanted, Node written)
    {
        List<(Node, Node?)> pairs = [];
        AddDecorated(wanted, written, pairs);
        return pairs;
    }

    /// <summary>The child of <paramref name="written"/> that stands for a child of <paramref name="wanted"/>.</summary>
    public static Node? ChildOf(Node wanted, int position, Node? written)
    {
        if (wanted is MapNode map)
        {
            return (written as MapNode)?.Find(map.Keys[position]);
        }

        if ((written?.Repeats ?? written) is ListNode list)
        {
            return list.Find(position);
        }

        // A list of one element, block or document reads back as that one alone.
        return Children.Count(wanted) == 1 ? written : null;
    }

    private static void AddDecorated(Node wanted, Node? written, List<(Node, Node?)> pairs)
    {
        if (wanted.IsAsRead)
        {
            return;
        }

        if (wanted.Decor is not null)
        {
            pairs.Add((wanted, written));
        }

        Limits.EnsureStack();
        ReadOnlySpan<Node> children = Children.Of(wanted);
        for (int i = 0; i < children.Length; i++)
        {
            if (!children[i].IsAsRead)
            {
                AddDecorated(children[i], ChildOf(wanted, i, written), pairs);
            }
        }
    }
}
