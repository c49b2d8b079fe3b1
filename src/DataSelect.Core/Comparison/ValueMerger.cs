using System.Runtime.InteropServices;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Layers the values that several documents have at one place. Each container is edited once for a whole run of layers.</summary>
internal sealed class ValueMerger(MergeOptions options)
{
    private bool CombinesLists => options.AppendLists || options.ListKey is not null;

    public Node Merge(Node merged, ReadOnlySpan<Node> layers)
    {
        Limits.EnsureStack();
        while (!layers.IsEmpty)
        {
            if (AreRepetitions(merged, layers[0]))
            {
                return MergeLists(AsList(merged), layers);
            }

            int run = RunLength(merged, layers);
            merged = merged switch
            {
                MapNode map when run > 0 => MergeMaps(map, layers[..run]),
                ListNode list when run > 0 => MergeLists(list, layers[..run]),
                _ => Replace(merged, layers[0]),
            };
            layers = layers[Math.Max(run, 1)..];
        }

        return merged;
    }

    private static ListNode AsList(Node element) => element as ListNode ?? new ListNode([element], default, NodeHints.Element);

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

    private Node? IdentityOf(Node item) => options.ListKey is null ? null : (item as MapNode)?.Find(options.ListKey);

    private bool AreRepetitions(Node earlier, Node later)
    {
        if (!CombinesLists || !earlier.IsElement)
        {
            return false;
        }

        // Two lone elements are lists of one when the key tells them apart.
        bool haveOtherKeys = IdentityOf(earlier) is { } first && IdentityOf(later) is { } second && !Node.DeepEquals(first, second);
        return haveOtherKeys || earlier is ListNode || later is ListNode;
    }

    // How many of the first layers merge into this container, instead of replacing it.
    private int RunLength(Node merged, ReadOnlySpan<Node> layers)
    {
        if (merged is ScalarNode || (merged is ListNode && !CombinesLists))
        {
            return 0;
        }

        for (int run = 0; run < layers.Length; run++)
        {
            if (layers[run].Kind != merged.Kind || AreRepetitions(merged, layers[run]))
            {
                return run;
            }

            // This layer gives the element the key that may tell it from the next.
            if (merged.IsElement && IdentityOf(merged) is null && IdentityOf(layers[run]) is not null)
            {
                return run + 1;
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

        return earlier is MapNode { IsElement: true } element && later is ScalarNode text ? Elements.WithText(element, text) : later;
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
            if (Layer(earlier.Find(key), values) is { } changed)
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
            items.AddRange(AsList(layer).Items);
        }

        return options.ListKey is null ? ChildEdits.Append(earlier, CollectionsMarshal.AsSpan(items)) : MergeByKey(earlier, items);
    }

    // An item without the key is identified by all that it holds, so merging twice adds nothing.
    private ListNode MergeByKey(ListNode earlier, List<Node> items)
    {
        Dictionary<Node, int> identified = new(NodeEquality.ByValue);
        HashSet<Node> anonymous = new(earlier.Where(item => IdentityOf(item) is null), NodeEquality.ByValue);
        for (int position = 0; position < earlier.Count; position++)
        {
            if (IdentityOf(earlier[position]) is { } identity)
            {
                identified.TryAdd(identity, position);
            }
        }

        OrderedDictionary<int, List<Node>> byPosition = [];
        int count = earlier.Count;
        foreach (Node item in items)
        {
            Node? identity = IdentityOf(item);
            if (identity is not null && identified.TryGetValue(identity, out int position))
            {
                Gather(byPosition, position, item);
                continue;
            }

            bool isNew = identity is null ? anonymous.Add(item) : identified.TryAdd(identity, count);
            if (isNew)
            {
                Gather(byPosition, count, item);
                count++;
            }
        }

        List<(int Index, Node? Item)> changes = [];
        foreach ((int position, List<Node> values) in byPosition)
        {
            if (Layer(earlier.Find(position), values) is { } changed)
            {
                changes.Add((position, changed));
            }
        }

        return ChildEdits.Apply(earlier, changes);
    }

    // What an entry becomes, or null when it stays as it is or stays absent.
    private Node? Layer(Node? existing, List<Node> values)
    {
        ReadOnlySpan<Node> layers = CollectionsMarshal.AsSpan(values);
        if (existing is null)
        {
            return options.ExistingOnly ? null : Merge(layers[0], layers[1..]);
        }

        Node merged = Merge(existing, layers);
        return merged == existing ? null : merged;
    }
}
