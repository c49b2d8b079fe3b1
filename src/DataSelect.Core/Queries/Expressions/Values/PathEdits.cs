namespace DataSelect.Expressions;

/// <summary>Reads, sets and deletes by path, with jq's rules. Each rebuilt container remembers its origin, so its layout survives.</summary>
internal static class PathEdits
{
    private const int LargestIndex = 1 << 26;

    public static Node[] AsPath(Node path) => path is ListNode keys ? [.. keys.Items] : throw new RaisedError("Path must be specified as an array", path);

    public static Node Get(Node root, ReadOnlySpan<Node> path)
    {
        foreach (Node key in path)
        {
            root = Indexing.Get(root, key);
        }

        return root;
    }

    public static Node Set(Node root, ReadOnlySpan<Node> path, Node value)
    {
        Limits.EnsureStack();
        return path.IsEmpty ? value : SetChild(root, path[0], Set(Indexing.Get(root, path[0]), path[1..], value));
    }

    /// <summary>Deletes all the paths at once, so that none shifts another's indexes.</summary>
    public static Node Delete(Node root, IReadOnlyCollection<Node[]> paths) => paths.Any(path => path.Length == 0) ? Node.Null : DeleteBelow(root, paths, 0);

    public static ListNode Keep(ListNode list, Func<int, bool> stays) => Pick(list, Enumerable.Range(0, list.Count).Where(stays));

    /// <summary>An edited form of a list that has the items at these indexes.</summary>
    public static ListNode Pick(ListNode list, IEnumerable<int> indexes)
    {
        int[] picked = [.. indexes];
        return list.Rebuild(Array.ConvertAll(picked, index => list[index]), picked);
    }

    private static Node SetChild(Node target, Node key, Node value)
    {
        if (key.IsText)
        {
            return (target as MapNode ?? MapNode.Empty).With(key.Text, value);
        }

        ListNode list = target as ListNode ?? (target.IsNull ? ListNode.Empty : throw new RaisedError("Cannot update string slices", target));
        if (key is MapNode slice && Indexing.Bounds(slice, list.Count) is { } range)
        {
            ListNode inserted = value as ListNode ?? throw new RaisedError("A slice of an array can only be assigned another array", value);
            return list.Splice(range, inserted);
        }

        long index = key.IsNumber ? Indexing.Position(key, list.Count) : throw new RaisedError($"Cannot update field at {key.TypeWord} index of array", target);
        return index < 0 ? throw new RaisedError("Out of bounds negative array index", target)
            : index < list.Count ? list.With((int)index, value)
            : index == list.Count ? list.Add(value)
            : index > LargestIndex ? throw new RaisedError("Array index too large", target)
            : list.Rebuild([.. list.Items, .. Enumerable.Repeat<Node>(Node.Null, (int)index - list.Count), value]);
    }

    private static Node DeleteBelow(Node node, IEnumerable<Node[]> paths, int depth)
    {
        Limits.EnsureStack();
        HashSet<int> removed = [];
        foreach (IGrouping<Node, Node[]> group in paths.GroupBy(path => path[depth], Equality.Instance).OrderBy(group => group.Key is MapNode))
        {
            Node child = Indexing.Get(node, group.Key);
            if (group.Any(path => path.Length == depth + 1))
            {
                removed.UnionWith(Positions(node, group.Key));
            }
            else if (node is ListNode list && group.Key is MapNode slice)
            {
                node = DeleteInSlice(list, Indexing.Bounds(slice, list.Count)!.Value, group, depth, removed);
            }
            else if (!child.IsNull && DeleteBelow(child, group, depth + 1) is var edited && edited != child)
            {
                node = SetChild(node, group.Key, edited);
            }
        }

        return node switch
        {
            MapNode map => ChildEdits.Apply(map, [.. removed.Select(position => (map.Shape.NameAt(position), (Node?)null))]),
            ListNode list => ChildEdits.Apply(list, [.. removed.Select(position => (position, (Node?)null))]),
            _ => node,
        };
    }

    // A path through a slice addresses items of the list itself.
    private static ListNode DeleteInSlice(ListNode list, Range range, IEnumerable<Node[]> paths, int depth, HashSet<int> removed)
    {
        ListNode part = list.Slice(range);
        ListNode rest = (ListNode)DeleteBelow(part, paths, depth + 1);
        HashSet<int> gone = [.. Enumerable.Range(range.Start.Value, part.Count)];
        for (int i = 0; i < rest.Count; i++)
        {
            gone.Remove(range.Start.Value + rest.OriginIndex(i));
            list = list.With(range.Start.Value + rest.OriginIndex(i), rest[i]);
        }

        removed.UnionWith(gone);
        return list;
    }

    private static IEnumerable<int> Positions(Node container, Node key) => (container, key) switch
    {
        ({ IsNull: true }, _) => [],
        (MapNode map, _) => map.Shape.IndexOf(key.Text) is >= 0 and int position ? [position] : [],
        (ListNode list, { IsNumber: true }) => Indexing.Position(key, list.Count) is >= 0 and long index && index < list.Count ? [(int)index] : [],
        (ListNode list, MapNode slice) => Enumerable.Range(0, list.Count).Take(Indexing.Bounds(slice, list.Count)!.Value),
        _ => throw new RaisedError($"Cannot delete field at {key.TypeWord} index of {container.TypeWord}", container),
    };
}
