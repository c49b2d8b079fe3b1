namespace DataSelect.Selectors;

/// <summary>Index access to a list, to repeats, or to what could repeat as a list of one.</summary>
internal static class ItemAccess
{
    /// <summary>Null for a node that has no items.</summary>
    public static int? Count(Node? node, NodePath path)
    {
        if (node is ListNode list)
        {
            return list.Count;
        }

        if (Repetition.StandsForList(node, path))
        {
            return node!.Repeats?.Count ?? 1;
        }

        return Elements.IsLone(node, path) ? 1 : null;
    }

    public static SelectorMatch At(SelectorMatch from, int index)
    {
        if (from.Node.Repeats is { } repeats)
        {
            return new SelectorMatch(from.Path.Append(index), repeats[index]);
        }

        return from.Node is ListNode ? from.Child(index) : from;
    }

    /// <summary>Each repeat of a match, or the match alone if it has none.</summary>
    public static IEnumerable<SelectorMatch> EachRepeat(SelectorMatch match)
    {
        if (match.Node.Repeats is { } repeats)
        {
            return new SelectorMatch(match.Path, repeats).EachChild();
        }

        return [match];
    }
}
