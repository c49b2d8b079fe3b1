using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Rebuilds a node as the map or list that the edits of its entries take it for.</summary>
internal static class EditedContainers
{
    public static MapNode AsMap(Node? node, OrderedDictionary<string, EditTree> edits)
    {
        MapNode map = MapFor(node);
        List<(string Key, Node? Value)> changes = new(edits.Count);
        foreach ((string key, EditTree edit) in edits)
        {
            Node? old = map.Find(key);
            Node? value = edit.EditEntry(map, key, old);
            if (value != old)
            {
                changes.Add((key, value));
            }
        }

        MapNode edited = ChildEdits.Apply(map, changes);
        if (PlacementsIn(edits) is not { } placed)
        {
            return edited;
        }

        IEnumerable<string> allKeys = map.Shape.Names.Union(edits.Keys);
        IEnumerable<string> keys = Placement.Arrange(allKeys, placed, path => path.Key!).Where(edited.ContainsKey);
        MapNode arranged = edited.WithEntries(keys.Select(key => KeyValuePair.Create(key, edited[key])));
        foreach ((string key, EditTree edit) in edits.Where(entry => entry.Value.OldKey is not null))
        {
            arranged = arranged.WithOldKey(key, edit.OldKey!);
        }

        return arranged;
    }

    /// <summary>Null for repeats of which none is left.</summary>
    public static Node? AsList(Node? node, Dictionary<int, EditTree> edits)
    {
        ListNode list = ListFor(node);
        ListNode? edited = EditList(list, edits);
        if (edited is null || node is null or ListNode || !node.IsRepeatable)
        {
            return edited;
        }

        return edited == list ? node : Repetition.Fold(edited, node);
    }

    private static MapNode MapFor(Node? node) => node switch
    {
        MapNode map => map,
        ScalarNode { IsElement: true } element => Elements.AsMap(element),
        _ => MapNode.Empty,
    };

    private static ListNode ListFor(Node? node)
    {
        if (node is ListNode list)
        {
            return list;
        }

        if (node is { IsRepeatable: true })
        {
            return Repetition.ListOf(node);
        }

        // An element that stands alone is the first of its repetitions.
        if (node is { IsElement: true } && !ParsedText.IsEmptyInput(node))
        {
            return new ListNode([node], node.Span, node.Hints);
        }

        return ListNode.Empty;
    }

    private static ListNode? EditList(ListNode list, Dictionary<int, EditTree> edits)
    {
        List<(int Index, Node? Item)> changes = new(edits.Count);
        foreach ((int index, EditTree edit) in edits)
        {
            Node? old = list.Find(index);
            Node? item = edit.EditEntry(list, key: null, old);
            if (item != old)
            {
                changes.Add((index, item));
            }
        }

        OrderedDictionary<int, Placement>? placed = PlacementsIn(edits);
        ListNode edited = placed is null ? ChildEdits.Apply(list, changes) : Arranged(list, changes, placed);
        if (edited.Count == 0 && (edited.IsElement || edited.IsRepeatable))
        {
            return null;
        }

        return edited;
    }

    private static ListNode Arranged(
        ListNode list, List<(int Index, Node? Item)> changes, OrderedDictionary<int, Placement> placed)
    {
        Dictionary<int, Node?> changed = changes.ToDictionary();
        Node? ItemAt(int index) => changed.GetValueOrDefault(index, list.Find(index));

        IEnumerable<int> allIndexes = Enumerable.Range(0, list.Count).Union(changed.Keys.Order());
        int[] order = [.. Placement.Arrange(allIndexes, placed, path => path.Index).Where(i => ItemAt(i) is not null)];
        int[] oldIndexes = Array.ConvertAll(order, index => index < list.Count ? index : Provenance.NewItem);
        return list.Rebuild(Array.ConvertAll(order, index => ItemAt(index)!), oldIndexes);
    }

    // Null when there are none, as in most edits.
    private static OrderedDictionary<T, Placement>? PlacementsIn<T>(IDictionary<T, EditTree> edits)
        where T : notnull
    {
        OrderedDictionary<T, Placement>? placed = null;
        foreach ((T entry, EditTree edit) in edits)
        {
            if (edit.Placement is { } placement)
            {
                placed ??= [];
                placed[entry] = placement;
            }
        }

        return placed;
    }
}
