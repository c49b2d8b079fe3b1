namespace DataSelect.Expressions;

/// <summary>jq's <c>==</c>: NaN equals nothing, and a computed number has only the digits of a double.</summary>
internal sealed class Equality : IEqualityComparer<Node>
{
    public static Equality Instance { get; } = new();

    /// <summary>The order of <c>&lt;</c> and <c>&gt;</c>, in which NaN is below every number, even itself.</summary>
    public static int Order(Node left, Node right)
    {
        int order = NodeOrder.Compare(left, right);
        if (order == 0 && left.IsNaN)
        {
            return -1;
        }

        return order;
    }

    public bool Equals(Node? x, Node? y)
    {
        Node left = x!;
        Node right = y!;
        if (NodeOrder.Rank(left) != NodeOrder.Rank(right))
        {
            return false;
        }

        if (left.IsText)
        {
            return NodeEquality.ByValue.Equals(left, right);
        }

        // Counting children is cheaper than comparing them.
        return Children.Count(left) == Children.Count(right) && Order(left, right) == 0;
    }

    public int GetHashCode(Node obj) => NodeEquality.ByValue.GetHashCode(obj);
}
