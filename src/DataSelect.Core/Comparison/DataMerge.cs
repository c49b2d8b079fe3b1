using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Layers one value over another.</summary>
public static class DataMerge
{
    /// <summary>Merges maps deeply; elsewhere the later value wins. The result is an edit of <paramref name="earlier"/>, so saving it keeps that layout.</summary>
    /// <exception cref="EditException">The two sides have different numbers of documents.</exception>
    public static Node Merge(Node earlier, Node later, MergeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        ArgumentNullException.ThrowIfNull(later);
        options ??= new MergeOptions();
        if (SaysNothing(later) || (SaysNothing(earlier) && !options.ExistingOnly))
        {
            return SaysNothing(later) ? earlier : later;
        }

        if (((earlier.Hints | later.Hints) & NodeHints.Documents) == 0)
        {
            return MergeValues(earlier, later, options);
        }

        int next = 0;
        return earlier is ListNode first && later is ListNode second && first.Count == second.Count && (first.Hints & second.Hints & NodeHints.Documents) != 0
            ? first.ChangeItems(document => Merge(document, second[next++], options))
            : throw new EditException("documents are merged one by one, so both sides need the same number; --doc N picks one of the first file");
    }

    // A YAML document of nothing but comments is null.
    private static bool SaysNothing(Node root) => root.Kind == NodeKind.Null || ParsedText.IsEmptyInput(root);

    private static Node MergeValues(Node earlier, Node later, MergeOptions options)
    {
        Limits.EnsureStack();
        bool combinesLists = options.AppendLists || options.ListKey is not null;
        if (combinesLists && earlier.IsElement && (earlier is ListNode || later is ListNode || HaveOtherKeys(earlier, later, options.ListKey)))
        {
            return MergeLists(AsList(earlier), AsList(later), options);
        }

        return (earlier, later) switch
        {
            (MapNode first, MapNode second) => MergeMaps(first, second, options),
            (ListNode first, ListNode second) when combinesLists => MergeLists(first, second, options),
            _ => options.KeepExisting || NodeEquality.ChangesNothing(earlier, later) ? earlier
                : earlier is MapNode { IsElement: true } element && later is ScalarNode text ? Elements.WithText(element, text)
                : later,
        };
    }

    private static ListNode AsList(Node element) => element as ListNode ?? new ListNode([element], default, NodeHints.Element);

    private static Node? IdentityOf(Node item, string? key) => key is null ? null : (item as MapNode)?.Find(key);

    // Two lone elements are lists of one when the key tells them apart.
    private static bool HaveOtherKeys(Node earlier, Node later, string? key) =>
        IdentityOf(earlier, key) is { } first && IdentityOf(later, key) is { } second && !Node.DeepEquals(first, second);

    private static MapNode MergeMaps(MapNode earlier, MapNode later, MergeOptions options)
    {
        MapNode merged = earlier.ChangeValues((key, value) => later.Find(key) is { } other ? MergeValues(value, other, options) : value);
        KeyValuePair<string, Node>[] added = options.ExistingOnly ? [] : [.. later.Where(entry => !earlier.ContainsKey(entry.Key))];
        return added.Length == 0 ? merged : merged.WithEntries(merged.Concat(added));
    }

    private static ListNode MergeLists(ListNode earlier, ListNode later, MergeOptions options)
    {
        if (options.ListKey is null)
        {
            return earlier.Rebuild([.. earlier.Items, .. later.Items]);
        }

        // An item without the key is identified by all that it holds, so merging twice adds nothing.
        List<Node> items = [.. earlier];
        Dictionary<Node, int> identified = new(NodeEquality.ByValue);
        Dictionary<Node, int> anonymous = new(NodeEquality.ByValue);
        (Dictionary<Node, int> Index, Node Identity) Locate(Node item) => IdentityOf(item, options.ListKey) is { } identity ? (identified, identity) : (anonymous, item);
        foreach ((int position, (Dictionary<Node, int> index, Node identity)) in items.Select(Locate).Index())
        {
            index.TryAdd(identity, position);
        }

        foreach (Node item in later)
        {
            (Dictionary<Node, int> index, Node identity) = Locate(item);
            if (index.TryGetValue(identity, out int position))
            {
                items[position] = index == anonymous ? items[position] : MergeValues(items[position], item, options);
            }
            else if (!options.ExistingOnly)
            {
                index[identity] = items.Count;
                items.Add(item);
            }
        }

        return earlier.Rebuild([.. items]);
    }
}
