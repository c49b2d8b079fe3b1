namespace DataSelect.Expressions;

/// <summary>Deletes by path, with jq's rules.</summary>
internal static class PathDeletion
{
    /// <summary>Deletes all the paths at once, so that none shifts another's indexes.</summary>
    public static Node Delete(Node root, IReadOnlyCollection<Node[]> paths)
    {
        if (paths.Any(path => path.Length == 0))
        {
            return Node.Null;
        }

        return DeleteBelow(root, paths, depth: 0);
    }

    // The first "depth" keys of each path lead to the node, and each path has one more at least.
    private static Node DeleteBelow(Node node, IEnumerable<Node[]> paths, int depth)
    {
        Limits.EnsureStack();
        HashSet<int> doomed = [];
        foreach (IGrouping<Node, Node[]> group in GroupByKey(paths, depth))
        {
            Node key = group.Key;
            Node child = Indexing.Get(node, key);
            if (AnyHasLength(group, depth + 1))
            {
                doomed.UnionWith(Positions(node, key));
            }
            else if (node is ListNode list && key is MapNode slice)
            {
                node = DeleteInSlice(list, RangeOf(slice, list), group, depth, doomed);
            }
            else if (!child.IsNull)
            {
                Node edited = DeleteBelow(child, group, depth + 1);
                if (edited != child)
                {
                    node = PathEdits.SetChild(node, key, edited);
                }
            }
        }

        return RemoveChildren(node, doomed);
    }

    // Groups the paths by their next key, with the slices last.
    private static IEnumerable<IGrouping<Node, Node[]>> GroupByKey(IEnumerable<Node[]> paths, int depth) =>
        paths.GroupBy(path => path[depth], Equality.Instance).OrderBy(group => group.Key is MapNode);

    private static bool AnyHasLength(IEnumerable<Node[]> paths, int length) => paths.Any(path => path.Length == length);

    // The bounds are valid, as the list has been indexed by this slice already.
    private static Range RangeOf(MapNode slice, ListNode list) => Indexing.Bounds(slice, list.Count)!.Value;

    // A path through a slice addresses items of the list itself. Those that stay are written back with their edits,
    // and the positions of the others join the doomed ones.
    private static ListNode DeleteInSlice(
        ListNode list, Range range, IEnumerable<Node[]> paths, int depth, HashSet<int> doomed)
    {
        ListNode part = list.Slice(range);
        ListNode survivors = (ListNode)DeleteBelow(part, paths, depth + 1);

        int start = range.Start.Value;
        HashSet<int> deleted = [.. Enumerable.Range(start, part.Count)];
        for (int i = 0; i < survivors.Count; i++)
        {
            int position = start + survivors.OriginIndex(i);
            deleted.Remove(position);
            list = list.With(position, survivors[i]);
        }

        doomed.UnionWith(deleted);
        return list;
    }

    // The positions of the children that a key stands for.
    private static IEnumerable<int> Positions(Node container, Node key)
    {
        switch (container)
        {
            case { IsNull: true }:
                return [];
            case MapNode map:
                int position = map.Shape.IndexOf(key.Text);
                return position >= 0 ? [position] : [];
            case ListNode list when key.IsNumber:
                return Indexing.ExistingPosition(key, list.Count) is int index ? [index] : [];
            case ListNode list when key is MapNode slice:
                return list.Indexes.Take(RangeOf(slice, list));
            default:
                string message = $"Cannot delete field at {key.TypeWord} index of {container.TypeWord}";
                throw new RaisedError(message, container);
        }
    }

    private static Node RemoveChildren(Node node, HashSet<int> positions)
    {
        // A change to no value at all is a removal.
        const Node? Removed = null;
        return node switch
        {
            MapNode map => ChildEdits.Apply(map, [.. positions.Select(i => (map.Shape.NameAt(i), Removed))]),
            ListNode list => ChildEdits.Apply(list, [.. positions.Select(i => (i, Removed))]),
            _ => node,
        };
    }
}
