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

        if (PlacementsIn(edits) is not { } placed)
        {
            return ChildEdits.Apply(map, changes);
        }

        return Arrangement.Of(map, changes, placed);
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
        ListNode edited = placed is null ? ChildEdits.Apply(list, changes) : Arrangement.Of(list, changes, placed);
        if (edited.Count == 0 && (edited.IsElement || edited.IsRepeatable))
        {
            return null;
        }

        return edited;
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
