namespace DataSelect.Editing;

/// <summary>Takes two nodes for the same when both are, or were made from, one node.</summary>
internal sealed class SameOrigin : IEqualityComparer<Node>
{
    public static SameOrigin Instance { get; } = new();

    public bool Equals(Node? x, Node? y)
    {
        if (x is null || y is null)
        {
            return false;
        }

        if (IsWrittenScalar(x) && IsWrittenScalar(y))
        {
            return x.Span.Source == y.Span.Source && x.Span.Start == y.Span.Start;
        }

        return ReferenceEquals(x.Origin, y.Origin);
    }

    public int GetHashCode(Node obj)
    {
        if (IsWrittenScalar(obj))
        {
            return obj.Span.Start;
        }

        return ReferenceEqualityComparer.Instance.GetHashCode(obj.Origin);
    }

    // Such a scalar is known by its place, since it may be built anew for each visit, or adapted to the format.
    private static bool IsWrittenScalar(Node node) => node is ScalarNode && node.Span.Source is not null;
}
