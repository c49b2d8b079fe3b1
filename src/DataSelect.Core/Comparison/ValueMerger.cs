using System.Runtime.InteropServices;

namespace DataSelect;

/// <summary>Layers the values that several documents have at one place.</summary>
/// <remarks>Each container is edited once for a whole run of layers.</remarks>
internal sealed class ValueMerger(MergeOptions options)
{
    private bool CombinesLists => options.AppendLists || options.ListKey is not null;

    /// <summary>Like <see cref="Merge"/>, but maps never become a series: a file has one root.</summary>
    public Node MergeRoots(Node earliest, List<Node> layers)
    {
        ReadOnlySpan<Node> later = CollectionsMarshal.AsSpan(layers);
        if (earliest is MapNode { IsRepeatable: true } root && layers.TrueForAll(layer => layer is MapNode))
        {
            return MergeMaps(root, later);
        }

        return Merge(earliest, later);
    }

    private Node Merge(Node earliest, ReadOnlySpan<Node> layers)
    {
        Limits.EnsureStack();
        Node merged = earliest;
        while (!layers.IsEmpty)
        {
            if (MergedRepeats.AreSeries(merged, layers[0], options))
            {
                return MergeLists(MergedRepeats.AsList(merged), layers);
            }

            int runLength = CountLayersThatMerge(merged, layers);
            if (runLength == 0)
            {
                merged = Replace(merged, layers[0]);
                layers = layers[1..];
            }
            else
            {
                merged = MergeContainers(merged, layers[..runLength]);
                layers = layers[runLength..];
            }
        }

        return merged;
    }

    private static void Gather<TKey>(OrderedDictionary<TKey, List<Node>> groups, TKey key, Node value)
        where TKey : notnull
    {
        if (!groups.TryGetValue(key, out List<Node>? group))
        {
            group = [];
            groups.Add(key, group);
        }

        group.Add(value);
    }

    // The count stops at the first layer that would replace the value, or make a list of it.
    private int CountLayersThatMerge(Node merged, ReadOnlySpan<Node> layers)
    {
        if (merged is ScalarNode || (merged is ListNode && !CombinesLists))
        {
            return 0;
        }

        for (int i = 0; i < layers.Length; i++)
        {
            Node layer = layers[i];
            if (layer.Kind != merged.Kind || MergedRepeats.AreSeries(merged, layer, options))
            {
                return i;
            }

            // What this layer adds may tell the value from the next layer, so the run ends here.
            if (MergedRepeats.MayGainIdentity(merged, layer, options))
            {
                return i + 1;
            }
        }

        return layers.Length;
    }

    private Node Replace(Node earlier, Node later)
    {
        if (options.KeepExisting || NodeEquality.ChangesNothing(earlier, later))
        {
            return earlier;
        }

        // An element keeps its attributes when it gets new text.
        if (earlier is MapNode { IsElement: true } element && later is ScalarNode text)
        {
            return Elements.WithText(element, text);
        }

        return later;
    }

    private Node MergeContainers(Node earlier, ReadOnlySpan<Node> layers)
    {
        if (earlier is MapNode map)
        {
            return MergeMaps(map, layers);
        }

        return MergeLists((ListNode)earlier, layers);
    }

    private MapNode MergeMaps(MapNode earlier, ReadOnlySpan<Node> layers)
    {
        OrderedDictionary<string, List<Node>> byKey = [];
        foreach (Node layer in layers)
        {
            foreach ((string key, Node value) in (MapNode)layer)
            {
                Gather(byKey, key, value);
            }
        }

        List<(string Key, Node? Value)> changes = [];
        foreach ((string key, List<Node> values) in byKey)
        {
            if (MergeEntry(earlier.Find(key), values) is { } changed)
            {
                changes.Add((key, changed));
            }
        }

        return ChildEdits.Apply(earlier, changes);
    }

    private ListNode MergeLists(ListNode earlier, ReadOnlySpan<Node> layers)
    {
        List<Node> items = [];
        foreach (Node layer in layers)
        {
            items.AddRange(MergedRepeats.AsList(layer).Items);
        }

        if (options.ListKey is null)
        {
            return ChildEdits.Append(earlier, CollectionsMarshal.AsSpan(items));
        }

        return MergeByKey(earlier, items, options.ListKey);
    }

    private ListNode MergeByKey(ListNode earlier, List<Node> items, string key)
    {
        ItemsByKey itemsByKey = new(earlier, key);
        OrderedDictionary<int, List<Node>> byPosition = [];
        foreach (Node item in items)
        {
            if (itemsByKey.Place(item) is int position)
            {
                Gather(byPosition, position, item);
            }
        }

        List<(int Index, Node? Item)> changes = [];
        foreach ((int position, List<Node> values) in byPosition)
        {
            if (MergeEntry(earlier.Find(position), values) is { } changed)
            {
                changes.Add((position, changed));
            }
        }

        return ChildEdits.Apply(earlier, changes);
    }

    // What an entry becomes, or null when it stays as it is or stays absent.
    private Node? MergeEntry(Node? existing, List<Node> values)
    {
        ReadOnlySpan<Node> layers = CollectionsMarshal.AsSpan(values);
        if (existing is not null)
        {
            Node merged = Merge(existing, layers);
            return merged == existing ? null : merged;
        }

        if (options.ExistingOnly)
        {
            return null;
        }

        return Merge(layers[0], layers[1..]);
    }
}
