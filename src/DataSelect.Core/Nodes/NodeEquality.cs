using System.Diagnostics.CodeAnalysis;

namespace DataSelect;

/// <summary>Deep equality of data. Key order never counts, and a date equals its ISO string.</summary>
internal sealed class NodeEquality : IEqualityComparer<Node>
{
    private readonly bool _digitsCount;

    private NodeEquality(bool digitsCount) => _digitsCount = digitsCount;

    /// <summary>Numbers are equal when their values are: <c>1.0</c> is <c>1</c>.</summary>
    public static NodeEquality ByValue { get; } = new(digitsCount: false);

    /// <summary>Numbers are equal when their digits are: <c>0x10</c> is <c>16</c>, but <c>3.10</c> is not <c>3.1</c>.</summary>
    public static NodeEquality ByDigits { get; } = new(digitsCount: true);

    /// <summary>Whether putting <paramref name="value"/> in the place of <paramref name="old"/> changes nothing: not the kind, the tag or a digit.</summary>
    public static bool ChangesNothing([NotNullWhen(true)] Node? old, Node value) => old?.Kind == value.Kind && !value.Retags(old) && ByDigits.Equals(old, value);

    public bool Equals(Node? x, Node? y) => ReferenceEquals(x, y) || (x, y) switch
    {
        (ScalarNode left, ScalarNode right) => ScalarsEqual(left, right),
        (ListNode left, ListNode right) => ListsEqual(left, right),
        (MapNode left, MapNode right) => MapsEqual(left, right),
        _ => false,
    };

    public int GetHashCode(Node obj)
    {
        if (obj is ScalarNode scalar)
        {
            return scalar.Kind == NodeKind.Number ? scalar.ToDouble().GetHashCode() : scalar.CanonicalText.GetHashCode(StringComparison.Ordinal);
        }

        Limits.EnsureStack();
        if (obj is ListNode list)
        {
            return list.Aggregate(1, (hash, item) => HashCode.Combine(hash, GetHashCode(item)));
        }

        return ((MapNode)obj).Aggregate(2, (hash, entry) => hash + HashCode.Combine(entry.Key, GetHashCode(entry.Value)));
    }

    private bool ScalarsEqual(ScalarNode left, ScalarNode right)
    {
        if (left.Kind != right.Kind)
        {
            return left.Kind is NodeKind.String or NodeKind.Date && right.Kind is NodeKind.String or NodeKind.Date
                && (left.CanonicalText == right.CanonicalText || left.Text == right.Text);
        }

        bool sameText = left is not SourceScalar ? right.TextEquals(left.Text)
            : right is not SourceScalar ? left.TextEquals(right.Text)
            : left.Utf8.SequenceEqual(right.Utf8);
        return sameText || left.Kind switch
        {
            NodeKind.String => false,
            NodeKind.Number when !_digitsCount => NumberText.Compare(left.CanonicalText, right.CanonicalText) == 0,
            _ => left.CanonicalText == right.CanonicalText,
        };
    }

    private bool ListsEqual(ListNode left, ListNode right)
    {
        Limits.EnsureStack();
        return left.Items.SequenceEqual(right.Items, this);
    }

    private bool MapsEqual(MapNode left, MapNode right)
    {
        if (left.Count != right.Count)
        {
            return false;
        }

        Limits.EnsureStack();
        for (int i = 0; i < left.Count; i++)
        {
            if (!Equals(left.Values[i], left.Keys[i] == right.Keys[i] ? right.Values[i] : right.Find(left.Keys[i])))
            {
                return false;
            }
        }

        return true;
    }
}
