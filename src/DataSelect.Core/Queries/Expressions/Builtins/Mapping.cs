using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary><c>map</c>, <c>map_values</c> and <c>walk</c>.</summary>
/// <remarks>Each result remembers the child that it came from, so that an edit keeps that child's layout.</remarks>
internal static class Mapping
{
    public static ListNode Map(Node container, Filter change, Scope scope)
    {
        MappedItems results = new();
        Sink keep = results.Add;
        int count = container.Iterate().Length;
        for (int i = 0; i < count; i++)
        {
            Node child = Children.Of(container)[i];
            results.Begin(i, child);
            change.Run(child, scope, keep);
        }

        ListNode mapped = results.ToList(container);

        // Only a list whose items were all kept or edited keeps its span, and so prints as an edit of its source.
        if (results.AreEdits && mapped.Count > 0)
        {
            return mapped;
        }

        return WithoutSpan(mapped);
    }

    /// <summary>Gives each child its first result, and deletes a child that has none.</summary>
    public static Node MapValues(Node container, Filter change, Scope scope) =>
        ChangeChildren(container, child => change.First(child, scope).Value);

    /// <summary>Runs the change on every value, children before their parent.</summary>
    public static Filter Walk(Filter change) =>
        Filter.Many((input, scope, sink) => change.Run(WalkChildren(input.Value, change, scope), scope, sink));

    private static ListNode WithoutSpan(ListNode list) =>
        (ListNode)list.Annotate(span: default, NodeHints.None, list.Tag);

    private static Node WalkChildren(Node value, Filter change, Scope scope)
    {
        scope.Evaluation.Check();
        return value switch
        {
            ListNode list => WalkItems(list, change, scope),
            MapNode map => WalkValues(map, change, scope),
            _ => value,
        };
    }

    // As with map, a list takes every result for an item.
    private static ListNode WalkItems(ListNode list, Filter change, Scope scope)
    {
        MappedItems results = new();
        ReadOnlySpan<Node> items = list.Items;
        for (int i = 0; i < items.Length; i++)
        {
            results.Begin(i, items[i]);
            Node walked = WalkChildren(items[i], change, scope);
            foreach (Node result in change.Collect(walked, scope))
            {
                results.Add(result);
            }
        }

        return results.ToList(list);
    }

    // As with map_values, a map takes only the first result for a value.
    private static Node WalkValues(MapNode map, Filter change, Scope scope) =>
        ChangeChildren(map, child => change.First(WalkChildren(child, change, scope), scope).Value);

    // A child for which the change returns null is deleted.
    private static Node ChangeChildren(Node container, Func<Node, Node?> change)
    {
        ReadOnlySpan<Node> children = container.Iterate();
        Node?[] changed = new Node?[children.Length];
        for (int i = 0; i < changed.Length; i++)
        {
            changed[i] = change(children[i])?.Replacing(children[i]);
        }

        if (container is MapNode map)
        {
            return WithValues(map, changed);
        }

        return WithItems((ListNode)container, changed);
    }

    private static MapNode WithValues(MapNode map, Node?[] values)
    {
        if (!values.Contains(null))
        {
            return map.Rebuild(map.Shape, values!);
        }

        IEnumerable<KeyValuePair<string, Node?>> entries = map.Shape.Names.Zip(values, KeyValuePair.Create);
        return map.WithEntries(entries.Where(entry => entry.Value is not null)!);
    }

    private static ListNode WithItems(ListNode list, Node?[] items)
    {
        int[] keptIndexes = [.. list.Indexes.Where(index => items[index] is not null)];
        return list.Rebuild([.. items.OfType<Node>()], keptIndexes);
    }

    /// <summary>The results for each child of a container in turn, of which there may be any number.</summary>
    private sealed class MappedItems
    {
        private readonly List<Node> _results = [];

        // For each result, the index of the child whose place it takes, or Provenance.NewItem.
        private readonly List<int> _sources = [];

        private Node _child = Node.Null;
        private int _nextSource;

        /// <summary>Whether every result is its child, or an edited form of it.</summary>
        public bool AreEdits { get; private set; } = true;

        /// <summary>Says which child the next results are for.</summary>
        public void Begin(int index, Node child)
        {
            _child = child;
            _nextSource = index;
        }

        /// <summary>Takes a result. As a <see cref="Sink"/>, it always wants more.</summary>
        public bool Add(Item item)
        {
            Node result = item.Value.Replacing(_child);
            _results.Add(result);
            AreEdits &= result.Origin == _child.Origin;

            // Only a child's first result takes its place.
            _sources.Add(_nextSource);
            _nextSource = Provenance.NewItem;
            return true;
        }

        public ListNode ToList(Node container)
        {
            if (container is ListNode list)
            {
                return list.Rebuild([.. _results], [.. _sources]);
            }

            return new ListNode([.. _results]);
        }
    }
}
