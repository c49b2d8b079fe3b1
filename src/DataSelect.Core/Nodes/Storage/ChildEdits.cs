namespace DataSelect;

/// <summary>Makes several changes to one container, at a cost that follows the number of changes and not its size.</summary>
/// <remarks>A few are made one by one, which shares storage with the old version. For many, one pass over it is cheaper.</remarks>
internal static class ChildEdits
{
    public static bool AreFew(int changes, int children) => changes <= 2 + (children / 16);

    /// <param name="map">The map.</param>
    /// <param name="changes">Distinct keys with their new values, or null to remove one. New keys go last, in this order.</param>
    public static MapNode Apply(MapNode map, List<(string Key, Node? Value)> changes)
    {
        if (AreFew(changes.Count, map.Count))
        {
            foreach ((string key, Node? value) in changes)
            {
                map = value is null ? map.Without(key) : map.With(key, value);
            }

            return map;
        }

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
                added.Add(new(key, value));
            }
        }

        if (added.Count == 0 && Array.IndexOf(values, null) < 0)
        {
            return map.Rebuild(map.Shape, values!);
        }

        IEnumerable<KeyValuePair<string, Node>> kept = map.Shape.Names.Zip(values, KeyValuePair.Create).Where(entry => entry.Value is not null)!;
        return map.WithEntries(kept.Concat(added));
    }

    /// <param name="list">The list.</param>
    /// <param name="changes">Distinct indexes with their new items, or null to remove one. Those past the end are appended.</param>
    public static ListNode Apply(ListNode list, List<(int Index, Node? Item)> changes)
    {
        if (AreFew(changes.Count, list.Count))
        {
            return ApplyOneByOne(list, changes);
        }

        Node?[] items = new Node?[Math.Max(list.Count, changes.Max(change => change.Index) + 1)];
        list.Items.CopyTo(items!);
        foreach ((int index, Node? item) in changes)
        {
            items[index] = item;
        }

        if (Array.IndexOf(items, null) < 0)
        {
            return list.Rebuild(items!);
        }

        int[] kept = [.. Enumerable.Range(0, items.Length).Where(i => items[i] is not null)];
        return list.Rebuild([.. kept.Select(i => items[i]!)], [.. kept.Select(i => i < list.Count ? i : -1)]);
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

    private static ListNode ApplyOneByOne(ListNode list, List<(int Index, Node? Item)> changes)
    {
        changes.Sort((left, right) => left.Index.CompareTo(right.Index));
        int removed = 0;
        int count = list.Count;
        foreach ((int index, Node? item) in changes)
        {
            if (item is not null)
            {
                list = index < count ? list.With(index - removed, item) : list.Add(item);
            }
            else if (index < count)
            {
                list = list.RemoveAt(index - removed);
                removed++;
            }
        }

        return list;
    }
}
