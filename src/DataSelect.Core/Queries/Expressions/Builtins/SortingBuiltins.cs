using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Sorting, grouping and extremes. Every sort is stable.</summary>
/// <remarks>The key of an item is all the results that the key's filter gives for it, and so an array.</remarks>
internal static class SortingBuiltins
{
    private static readonly Comparer<Node[]> KeyOrder = Comparer<Node[]>.Create((left, right) =>
    {
        // Nearly every key is one value.
        if (left is [Node a] && right is [Node b])
        {
            return NodeOrder.Compare(a, b);
        }

        return NodeOrder.CompareItems(left, right);
    });

    public static void AddTo(BuiltinTable table)
    {
        table.AddBuilder("sort_by", key => Keyed(key, Sort));
        table.Add("sort", Keyed(Filter.Identity, Sort));
        table.AddBuilder("unique_by", key => Keyed(key, Unique));
        table.Add("unique", Keyed(Filter.Identity, Unique));
        table.AddBuilder("group_by", key => Keyed(key, Group));
        table.AddBuilder("min_by", key => Keyed(key, Min));
        table.Add("min", Keyed(Filter.Identity, Min));
        table.AddBuilder("max_by", key => Keyed(key, Max));
        table.Add("max", Keyed(Filter.Identity, Max));
        table.Add("bsearch", BinarySearch);
    }

    // Finds the key of each item of the input, and gives the list and its keys to the computation.
    private static Filter Keyed(Filter key, Func<ListNode, Node[][], Node> compute)
    {
        return Filter.Single((input, scope) =>
        {
            ListNode list = input.Value.AsList("cannot be sorted, as it is not an array");
            return compute(list, KeysOf(list.Items, key, scope));
        });
    }

    private static Node[][] KeysOf(ReadOnlySpan<Node> items, Filter key, Scope scope)
    {
        Node[][] keys = new Node[items.Length][];
        for (int i = 0; i < items.Length; i++)
        {
            keys[i] = key.Collect(items[i], scope);
            Decode(keys[i]);
        }

        return keys;
    }

    // A key is compared many times, so its strings and numbers are decoded once.
    private static void Decode(Node[] key)
    {
        for (int i = 0; i < key.Length; i++)
        {
            if (key[i] is SourceScalar { IsText: true } text)
            {
                key[i] = text.Text;
            }
            else if (key[i] is ScalarNode { IsNumber: true } number and not NumberScalar)
            {
                key[i] = new NumberScalar(number.ToDouble(), number.CanonicalText);
            }
        }
    }

    private static ListNode Sort(ListNode list, Node[][] keys) =>
        list.Pick(list.Indexes.OrderBy(index => keys[index], KeyOrder));

    private static ListNode Unique(ListNode list, Node[][] keys) =>
        list.Pick(GroupIndexes(list, keys).Select(indexes => indexes.First()));

    private static ListNode Group(ListNode list, Node[][] keys)
    {
        ListNode ItemsAt(IEnumerable<int> indexes) => ListOf(indexes.Select(index => list[index]));

        return ListOf(GroupIndexes(list, keys).Select(ItemsAt));
    }

    private static Node Min(ListNode list, Node[][] keys)
    {
        if (list.Count == 0)
        {
            return Node.Null;
        }

        return list[list.Indexes.MinBy(index => keys[index], KeyOrder)];
    }

    private static Node Max(ListNode list, Node[][] keys)
    {
        if (list.Count == 0)
        {
            return Node.Null;
        }

        // As in jq, the last of equal items wins.
        return list[list.Indexes.Reverse().MaxBy(index => keys[index], KeyOrder)];
    }

    // Grouping comes before sorting, because only the distinct keys need sorting, and mostly they are few.
    private static IEnumerable<IEnumerable<int>> GroupIndexes(ListNode list, Node[][] keys)
    {
        return list.Indexes
            .GroupBy(index => AsOneValue(keys[index]), Equality.Instance)
            .OrderBy(indexes => keys[indexes.First()], KeyOrder);
    }

    // The wrapping keeps the two results of "1, 2" apart from the one result of "[1, 2]".
    private static Node AsOneValue(Node[] key)
    {
        if (key is [Node only])
        {
            return only;
        }

        return new ListNode([new ListNode(key), Node.Null]);
    }

    private static Node BinarySearch(Node value, Node sought)
    {
        ListNode sorted = value.AsList("cannot be searched from");
        return Numeric(sorted.Items.BinarySearch(sought, Comparer<Node>.Create(NodeOrder.Compare)));
    }
}
