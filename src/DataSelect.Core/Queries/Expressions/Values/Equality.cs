namespace DataSelect.Expressions;

/// <summary>The <c>==</c> of jq: NaN equals nothing, and a computed number has only the digits of a double.</summary>
internal sealed class Equality : IEqualityComparer<Node>
{
    public static Equality Instance { get; } = new();

    public bool Equals(Node? x, Node? y) => NodeOrder.Rank(x!) == NodeOrder.Rank(y!) && (x!.IsText
        ? NodeEquality.ByValue.Equals(x, y)
        : Children.Count(x!) == Children.Count(y!) && NodeOrder.Compare(x!, y!) == 0 && x is not { IsNumber: true, Number: double.NaN });

    public int GetHashCode(Node obj) => NodeEquality.ByValue.GetHashCode(obj);
}
