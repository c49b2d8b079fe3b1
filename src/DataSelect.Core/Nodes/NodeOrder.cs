namespace DataSelect;

/// <summary>One order over all values, as jq has it: null, false, true, numbers, strings, lists, maps.</summary>
internal static class NodeOrder
{
    private const int FirstCodePointOfPairs = 0x10000;

    public static Comparer<string> ByCodePoint { get; } = Comparer<string>.Create(CompareText);

    /// <summary>The place of a value's type in the order. A date is a string.</summary>
    public static NodeKind Rank(Node node) => node.Kind == NodeKind.Date ? NodeKind.String : node.Kind;

    public static int Compare(Node left, Node right)
    {
        NodeKind leftRank = Rank(left);
        NodeKind rightRank = Rank(right);
        if (leftRank != rightRank)
        {
            return (int)leftRank - (int)rightRank;
        }

        return leftRank switch
        {
            NodeKind.Number => CompareNumbers((ScalarNode)left, (ScalarNode)right),
            NodeKind.String => CompareText(((ScalarNode)left).CanonicalText, ((ScalarNode)right).CanonicalText),
            NodeKind.Boolean => ((ScalarNode)left).IsTrue.CompareTo(((ScalarNode)right).IsTrue),
            NodeKind.List => CompareItems(((ListNode)left).Items, ((ListNode)right).Items),
            NodeKind.Map => CompareMaps((MapNode)left, (MapNode)right),
            _ => 0,
        };
    }

    public static int CompareItems(ReadOnlySpan<Node> left, ReadOnlySpan<Node> right)
    {
        Limits.EnsureStack();
        for (int i = 0; i < left.Length && i < right.Length; i++)
        {
            int order = Compare(left[i], right[i]);
            if (order != 0)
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

    // Written numbers are compared by all their digits; a computed one has only those of a double. NaN comes first.
    private static int CompareNumbers(ScalarNode left, ScalarNode right)
    {
        double leftValue = left.ToDouble();
        double rightValue = right.ToDouble();
        if (leftValue != rightValue)
        {
            return leftValue.CompareTo(rightValue);
        }

        bool bothFitDouble = left.FitsDouble && right.FitsDouble;
        if (bothFitDouble || NumberScalar.IsComputed(left) || NumberScalar.IsComputed(right))
        {
            return 0;
        }

        return NumberText.Compare(left.CanonicalText, right.CanonicalText);
    }

    private static int CompareText(string left, string right)
    {
        int shared = left.AsSpan().CommonPrefixLength(right);
        if (shared == left.Length || shared == right.Length)
        {
            return left.Length - right.Length;
        }

        return Weight(left[shared]) - Weight(right[shared]);
    }

    // Surrogates are below U+E000 to U+FFFF as UTF-16 units, but the code points that they spell are above them.
    private static int Weight(char unit) => char.IsSurrogate(unit) ? unit + FirstCodePointOfPairs : unit;

    // The sorted keys decide first, and then the values in the order of those keys.
    private static int CompareMaps(MapNode left, MapNode right)
    {
        string[] leftKeys = SortedKeys(left);
        string[] rightKeys = SortedKeys(right);
        int order = leftKeys.AsSpan().SequenceCompareTo(rightKeys, ByCodePoint);
        if (order != 0)
        {
            return order;
        }

        return CompareItems(ValuesOf(left, leftKeys), ValuesOf(right, rightKeys));
    }

    private static Node[] ValuesOf(MapNode map, string[] keys)
    {
        Node[] values = new Node[keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            values[i] = map[keys[i]];
        }

        return values;
    }
}
