namespace DataSelect;

/// <summary>One order over all values, as jq has it: null, false, true, numbers, strings, lists, maps.</summary>
internal static class NodeOrder
{
    public static Comparer<string> ByCodePoint { get; } = Comparer<string>.Create(CompareText);

    /// <summary>The place of a value's type in the order. A date is a string.</summary>
    public static NodeKind Rank(Node node) => node.Kind == NodeKind.Date ? NodeKind.String : node.Kind;

    public static int Compare(Node left, Node right) => Rank(left) != Rank(right) ? (int)Rank(left) - (int)Rank(right) : Rank(left) switch
    {
        NodeKind.Number => CompareNumbers((ScalarNode)left, (ScalarNode)right),
        NodeKind.String => CompareText(((ScalarNode)left).CanonicalText, ((ScalarNode)right).CanonicalText),
        NodeKind.Boolean => ((ScalarNode)left).IsTrue.CompareTo(((ScalarNode)right).IsTrue),
        NodeKind.List => CompareItems(((ListNode)left).Items, ((ListNode)right).Items),
        NodeKind.Map => CompareMaps((MapNode)left, (MapNode)right),
        _ => 0,
    };

    public static int CompareItems(ReadOnlySpan<Node> left, ReadOnlySpan<Node> right)
    {
        Limits.EnsureStack();
        for (int i = 0; i < left.Length && i < right.Length; i++)
        {
            if (Compare(left[i], right[i]) is not 0 and int order)
            {
                return order;
            }
        }

        return left.Length - right.Length;
    }

    public static string[] SortedKeys(MapNode map)
    {
        string[] keys = [.. map.Keys];
        Array.Sort(keys, ByCodePoint);
        return keys;
    }

    // Written numbers are compared by all their digits; a computed one has no more than a double holds. NaN comes first.
    private static int CompareNumbers(ScalarNode left, ScalarNode right)
    {
        (double a, double b) = (left.ToDouble(), right.ToDouble());
        return a != b || (left.FitsDouble && right.FitsDouble) || left is NumberScalar { IsComputed: true } || right is NumberScalar { IsComputed: true }
            ? a.CompareTo(b)
            : NumberText.Compare(left.CanonicalText, right.CanonicalText);
    }

    // In UTF-16, surrogates stand below some of the characters that they come after.
    private static int CompareText(string? left, string? right)
    {
        static int Weight(char unit) => char.IsSurrogate(unit) ? unit + 0x10000 : unit;
        int shared = left.AsSpan().CommonPrefixLength(right);
        return shared == left!.Length || shared == right!.Length ? left.Length - right!.Length : Weight(left[shared]) - Weight(right[shared]);
    }

    private static int CompareMaps(MapNode left, MapNode right)
    {
        (string[] leftKeys, string[] rightKeys) = (SortedKeys(left), SortedKeys(right));
        return leftKeys.AsSpan().SequenceCompareTo(rightKeys, ByCodePoint) is not 0 and int order
            ? order
            : CompareItems(Array.ConvertAll(leftKeys, key => left[key]), Array.ConvertAll(leftKeys, key => right[key]));
    }
}
