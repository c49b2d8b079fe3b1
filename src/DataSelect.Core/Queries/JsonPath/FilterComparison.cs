namespace DataSelect.JsonPath;

/// <summary>The comparisons of RFC 9535. A null node is "nothing", which equals only itself.</summary>
internal static class FilterComparison
{
    public static FilterPart<bool> Of(FilterPart<Node?> left, string symbol, FilterPart<Node?> right)
    {
        Func<Node?, Node?, bool> holds = symbol switch
        {
            "==" => IsEqual,
            "!=" => (a, b) => !IsEqual(a, b),
            "<" => IsLess,
            ">" => (a, b) => IsLess(b, a),
            "<=" => (a, b) => IsLess(a, b) || IsEqual(a, b),
            _ => (a, b) => IsLess(b, a) || IsEqual(a, b),
        };
        return (current, walk) => holds(left(current, walk), right(current, walk));
    }

    private static bool IsEqual(Node? left, Node? right) => NodeEquality.ByValue.Equals(left, right);

    // Only two numbers or two texts have an order: 1 < "a" is false, and so is "a" < 1.
    private static bool IsLess(Node? left, Node? right)
    {
        if (left is not { Kind: NodeKind.Number or NodeKind.String or NodeKind.Date } || right is null)
        {
            return false;
        }

        return NodeOrder.Rank(left) == NodeOrder.Rank(right) && NodeOrder.Compare(left, right) < 0;
    }
}
