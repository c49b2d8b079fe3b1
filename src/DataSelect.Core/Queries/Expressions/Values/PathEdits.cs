namespace DataSelect.Expressions;

/// <summary>Reads and sets by path, with jq's rules.</summary>
/// <remarks>Each rebuilt container remembers its origin, so its layout survives.</remarks>
internal static class PathEdits
{
    // Setting an index past the end fills the gap with nulls, which must not use up the memory.
    private const int LargestIndex = 1 << 26;

    public static Node[] AsPath(Node path)
    {
        if (path is not ListNode keys)
        {
            throw new RaisedError("Path must be specified as an array", path);
        }

        return [.. keys.Items];
    }

    public static Node Get(Node root, ReadOnlySpan<Node> path)
    {
        Node node = root;
        foreach (Node key in path)
        {
            node = Indexing.Get(node, key);
        }

        return node;
    }

    public static Node Set(Node root, ReadOnlySpan<Node> path, Node value)
    {
        Limits.EnsureStack();
        if (path.IsEmpty)
        {
            return value;
        }

        Node key = path[0];
        Node child = Set(Indexing.Get(root, key), path[1..], value);
        return SetChild(root, key, child);
    }

    /// <summary>Sets a key that <see cref="Indexing.Get"/> accepts for the target. Null becomes a container.</summary>
    public static Node SetChild(Node target, Node key, Node value)
    {
        if (key.IsText)
        {
            MapNode map = target as MapNode ?? MapNode.Empty;
            return map.With(key.Text, value);
        }

        if (target is not ListNode && !target.IsNull)
        {
            throw new RaisedError("Cannot update string slices", target);
        }

        ListNode list = target as ListNode ?? ListNode.Empty;
        if (key is MapNode slice && Indexing.Bounds(slice, list.Count) is { } range)
        {
            return SetSlice(list, range, value);
        }

        if (!key.IsNumber)
        {
            throw new RaisedError($"Cannot update field at {key.TypeWord} index of array", target);
        }

        return SetItem(list, Indexing.Position(key, list.Count), value, culprit: target);
    }

    private static ListNode SetSlice(ListNode list, Range range, Node value)
    {
        if (value is not ListNode inserted)
        {
            throw new RaisedError("A slice of an array can only be assigned another array", value);
        }

        return list.Splice(range, inserted);
    }

    private static ListNode SetItem(ListNode list, long index, Node value, Node culprit)
    {
        if (index < 0)
        {
            throw new RaisedError("Out of bounds negative array index", culprit);
        }

        if (index < list.Count)
        {
            return list.With((int)index, value);
        }

        if (index == list.Count)
        {
            return list.Add(value);
        }

        if (index > LargestIndex)
        {
            throw new RaisedError("Array index too large", culprit);
        }

        IEnumerable<Node> gap = Enumerable.Repeat<Node>(Node.Null, (int)index - list.Count);
        return list.Rebuild([.. list.Items, .. gap, value]);
    }
}
