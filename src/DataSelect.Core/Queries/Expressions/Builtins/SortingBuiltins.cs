using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Sorting, grouping and extremes. Every sort is stable.</summary>
internal static class SortingBuiltins
{
    private static readonly Comparer<Node[]> KeyOrder = Comparer<Node[]>.Create((left, right) => left is [Node a] && right is [Node b] ? NodeOrder.Compare(a, b) : NodeOrder.CompareItems(left, right));

    public static void AddTo(BuiltinTable table)
    {
        void AddKeyed(string? plain, string keyed, Func<ListNode, Node[][], Node> compute)
        {
            Node Compute(Node value, Filter key, Scope scope)
            {
                ListNode list = value.AsList("cannot be sorted, as it is not an array");
                return compute(list, [.. list.Select(item => Prepare(key.Collect(item, scope)))]);
            }

            table.AddHigherOrder(keyed, Compute);
            if (plain is not null)
            {
                table.Add(plain, Filter.Single((input, scope) => Compute(input.Value, Filter.Identity, scope)));
            }
        }

        AddKeyed("sort", "sort_by", (list, keys) => PathEdits.Pick(list, Indexes(list).OrderBy(index => keys[index], KeyOrder)));
        AddKeyed("unique", "unique_by", (list, keys) => PathEdits.Pick(list, Groups(list, keys).Select(group => group.First())));
        AddKeyed(null, "group_by", (list, keys) => ListOf(Groups(list, keys).Select(group => ListOf(group.Select(index => list[index])))));
        AddKeyed("min", "min_by", (list, keys) => list.Count == 0 ? Node.Null : list[Indexes(list).MinBy(index => keys[index], KeyOrder)]);
        AddKeyed("max", "max_by", (list, keys) => list.Count == 0 ? Node.Null : list[Indexes(list).Reverse().MaxBy(index => keys[index], KeyOrder)]);
        table.Add("bsearch", (value, sought) => Numeric(value.AsList("cannot be searched from").Items.BinarySearch(sought, Comparer<Node>.Create(NodeOrder.Compare))));
    }

    private static IEnumerable<int> Indexes(ListNode list) => Enumerable.Range(0, list.Count);

    // Only the distinct keys need sorting, and mostly they are few.
    private static IEnumerable<IEnumerable<int>> Groups(ListNode list, Node[][] keys) => Indexes(list)
        .GroupBy(index => keys[index] is [Node only] ? only : new ListNode([new ListNode(keys[index]), Node.Null]), Equality.Instance)
        .OrderBy(group => keys[group.First()], KeyOrder);

    // A key is compared many times, so it is decoded once.
    private static Node[] Prepare(Node[] keys)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = keys[i] switch
            {
                SourceScalar { IsText: true } text => text.Text,
                ScalarNode { IsNumber: true } number and not NumberScalar => new NumberScalar(number.ToDouble(), number.CanonicalText),
                _ => keys[i],
            };
        }

        return keys;
    }
}
