namespace DataSelect;

/// <summary>Makes several changes to one container, at a cost that follows their number and not its size.</summary>
/// <remarks>
/// A few are made one by one, which shares storage with the old version. For many, one pass over it is cheaper.
/// </remarks>
internal static class ChildEdits
{
    private const int AlwaysFew = 2;

    // One change on its own is taken to cost as much as a pass over this many children.
    private const int ChildrenPerChange = 16;

    public static bool AreFew(int changes, int children) => changes <= AlwaysFew + (children / ChildrenPerChange);

    /// <summary>Sets distinct keys, or removes those whose value is null. New keys go last, in this order.</summary>
    public static MapNode Apply(MapNode map, List<(string Key, Node? Value)> changes)
    {
        if (AreFew(changes.Count, map.Count))
        {
            return ApplyOneByOne(map, changes);
        }

        return ApplyInOnePass(map, changes);
    }

    /// <summary>Sets distinct indexes, or removes those whose item is null. Those past the end are appended.</summary>
    public static ListNode Apply(ListNode list, List<(int Index, Node? Item)> changes)
    {
        if (AreFew(changes.Count, list.Count))
        {
            return ApplyOneByOne(list, changes);
        }

        return ApplyInOnePass(list, changes);
    }

    public static ListNode Append(ListNode list, ReadOnlySpan<Node> items)
    {
        if (!AreFew(items.Length, list.Count))
        {
            return list.Rebuild([.. list.Items, .. items]);
        }

        foreach (Node item in items)
        {
            list = list.Add(item);
        }

        return list;
    }

    private static MapNode ApplyOneByOne(MapNode map, List<(string Key, Node? Value)> changes)
    {
        foreach ((string key, Node? value) in changes)
        {
            if (value is null)
            {
                map = map.Without(key);
            }
            else
            {
                map = map.With(key, value);
            }
        }

        return map;
    }

    private static MapNode ApplyInOnePass(MapNode map, List<(string Key, Node? Value)> changes)
    {
        Node?[] values = [.. map.Values];
        List<KeyValuePair<string, Node>> added = [];
        foreach ((string key, Node? value) in changes)
        {
            int index = map.Shape.IndexOf(key);
            if (index >= 0)
            {
                values[index] = value;
            }
            else if (value is not null)
            {
                added.Add(KeyValuePair.Create(key, value));
            }
        }

        bool hasSameKeys = added.Count == 0 && !HasRemovals(values);
        if (hasSameKeys)
        {
            return map.Rebuild(map.Shape, values!);
        }

        return map.WithEntries(KeptEntries(map.Shape.Names, values).Concat(added));
    }

    private static IEnumerable<KeyValuePair<string, Node>> KeptEntries(string[] keys, Node?[] values)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            if (values[i] is { } value)
            {
                yield return KeyValuePair.Create(keys[i], value);
            }
        }
    }

    private static ListNode ApplyOneByOne(ListNode list, List<(int Index, Node? Item)> changes)
    {
        // In rising order, each index has moved down by the number of items removed so far.
        changes.Sort((left, right) => left.Index.CompareTo(right.Index));
        int oldCount = list.Count;
        int removed = 0;
        foreach ((int index, Node? item) in changes)
        {
            bool exists = index < oldCount;
            if (item is not null && exists)
            {
                list = list.With(index - removed, item);
            }
            else if (item is not null)
            {
                list = list.Add(item);
            }
            else if (exists)
            {
                list = list.RemoveAt(index - removed);
                removed++;
            }
        }

        return list;
    }

    private static ListNode ApplyInOnePass(ListNode list, List<(int Index, Node? Item)> changes)
    {
        int highestIndex = changes.Max(change => change.Index);
        Node?[] items = new Node?[Math.Max(list.Count, highestIndex + 1)];
        list.Items.CopyTo(items!);
        foreach ((int index, Node? item) in changes)
        {
            items[index] = item;
        }

        if (HasRemovals(items))
        {
            return RebuildFromKeptItems(list, items);
        }

        return list.Rebuild(items!);
    }

    private static ListNode RebuildFromKeptItems(ListNode list, Node?[] items)
    {
        Node[] kept = new Node[items.Count(item => item is not null)];
        int[] oldIndexes = new int[kept.Length];
        int next = 0;
        for (int i = 0; i < items.Length; i++)
        {
            if (items[i] is { } item)
            {
                kept[next] = item;
                oldIndexes[next] = i < list.Count ? i : Provenance.NewItem;
                next++;
            }
        }

        return list.Rebuild(kept, oldIndexes);
    }

    private static bool HasRemovals(Node?[] children) => Array.IndexOf(children, value: null) >= 0;
}
