namespace DataSelect.Editing;

/// <summary>Like <see cref="ChildEdits"/>, for a container in which some entries go beside others.</summary>
/// <remarks>A lone rename or move takes a short cut, so that a run of them needs no pass for each.</remarks>
internal static class Arrangement
{
    public static MapNode Of(
        MapNode map, List<(string Key, Node? Value)> changes, OrderedDictionary<string, Placement> placed)
    {
        (string firstKey, Placement first) = placed.GetAt(0);
        if (placed.Count == 1 && first.OldKey is { } oldKey && oldKey == first.Sibling.Key)
        {
            return ChildEdits.Apply(map.Rename(oldKey, firstKey), changes);
        }

        MapNode edited = ChildEdits.Apply(map, changes);
        IEnumerable<string> allKeys = map.Shape.Names.Union(changes.Select(change => change.Key));
        IEnumerable<string> keys = InOrder(allKeys, placed, path => path.Key!).Where(edited.ContainsKey);
        MapNode arranged = edited.WithEntries(keys.Select(key => KeyValuePair.Create(key, edited[key])));
        foreach ((string key, Placement placement) in placed.Where(entry => entry.Value.OldKey is not null))
        {
            arranged = arranged.WithOldKey(key, placement.OldKey!);
        }

        return arranged;
    }

    public static ListNode Of(
        ListNode list, List<(int Index, Node? Item)> changes, OrderedDictionary<int, Placement> placed)
    {
        if (placed.Count == 1 && TryPlaceOne(list, changes, placed.GetAt(0)) is { } shortCut)
        {
            return shortCut;
        }

        Dictionary<int, Node?> changed = changes.ToDictionary();
        Node? ItemAt(int index) => changed.GetValueOrDefault(index, list.Find(index));

        IEnumerable<int> allIndexes = Enumerable.Range(0, list.Count).Union(changed.Keys.Order());
        int[] order = [.. InOrder(allIndexes, placed, path => path.Index).Where(index => ItemAt(index) is not null)];
        int[] oldIndexes = Array.ConvertAll(order, index => index < list.Count ? index : Provenance.NewItem);
        return list.Rebuild(Array.ConvertAll(order, index => ItemAt(index)!), oldIndexes);
    }

    // Null unless all that happens is that one item is added, or moves unchanged.
    private static ListNode? TryPlaceOne(
        ListNode list, List<(int Index, Node? Item)> changes, KeyValuePair<int, Placement> placed)
    {
        (int index, (NodePath sibling, bool isAfter)) = placed;
        int gap = isAfter ? sibling.Index + 1 : sibling.Index;
        if (changes is [(int added, Node item)] && added == index && index == list.Count)
        {
            return list.Insert(gap, item);
        }

        if (changes.Count > 0)
        {
            return null;
        }

        return list.Move(index, to: gap > index ? gap - 1 : gap);
    }

    // The entries are all the keys or indexes, the removed ones included, in the order that they would have otherwise.
    private static List<T> InOrder<T>(
        IEnumerable<T> entries, OrderedDictionary<T, Placement> placed, Func<NodePath, T> lastStepOf)
        where T : notnull
    {
        T SiblingOf(T entry) => lastStepOf(placed[entry].Sibling);

        ILookup<T, T> before = placed.Keys.Where(entry => !placed[entry].IsAfter).ToLookup(SiblingOf);
        ILookup<T, T> after = placed.Keys.Where(entry => placed[entry].IsAfter).ToLookup(SiblingOf);
        List<T> arranged = [];
        foreach (T entry in entries)
        {
            arranged.AddRange(before[entry]);
            if (!placed.ContainsKey(entry))
            {
                arranged.Add(entry);
            }

            arranged.AddRange(after[entry]);
        }

        return arranged;
    }
}
