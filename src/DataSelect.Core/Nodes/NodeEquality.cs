using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace DataSelect;

/// <summary>Deep equality of data. Key order never counts, and a date equals its ISO string.</summary>
internal sealed class NodeEquality : IEqualityComparer<Node>
{
    // These keep an empty list and an empty map from having the same hash.
    private const int ListHashSeed = 1;
    private const int MapHashSeed = 2;

    private readonly bool _digitsCount;

    private NodeEquality(bool digitsCount) => _digitsCount = digitsCount;

    /// <summary>Numbers are equal when their values are: <c>1.0</c> is <c>1</c>.</summary>
    public static NodeEquality ByValue { get; } = new(digitsCount: false);

    /// <summary>
    /// Numbers are equal when their digits are: <c>0x10</c> is <c>16</c>, but <c>3.10</c> is not <c>3.1</c>.
    /// </summary>
    public static NodeEquality ByDigits { get; } = new(digitsCount: true);

    /// <summary>
    /// Whether putting <paramref name="value"/> in the place of <paramref name="old"/> changes nothing: not the kind,
    /// the tag or a digit.
    /// </summary>
    public static bool ChangesNothing([NotNullWhen(true)] Node? old, Node value)
    {
        if (old is null || old.Kind != value.Kind)
        {
            return false;
        }

        return !value.Retags(old) && ByDigits.Equals(old, value);
    }

    public bool Equals(Node? x, Node? y)
    {
        if (ReferenceEquals(x, y))
        {
            return true;
        }

        return x switch
        {
            ScalarNode left => y is ScalarNode right && ScalarsEqual(left, right),
            ListNode left => y is ListNode right && ListsEqual(left, right),
            MapNode left => y is MapNode right && MapsEqual(left, right),
            _ => false,
        };
    }

    public int GetHashCode(Node obj) => obj switch
    {
        ScalarNode { Kind: NodeKind.Number } number => number.ToDouble().GetHashCode(),
        ScalarNode scalar => scalar.CanonicalText.GetHashCode(StringComparison.Ordinal),
        ListNode list => HashOfList(list),
        _ => HashOfMap((MapNode)obj),
    };

    private static bool IsStringOrDate(ScalarNode scalar) => scalar.Kind is NodeKind.String or NodeKind.Date;

    // Each side is asked for what it has at hand: a SourceScalar for its bytes, and any other scalar for its string.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HaveSameText(ScalarNode left, ScalarNode right)
    {
        if (left is not SourceScalar)
        {
            return right.TextEquals(left.Text);
        }

        if (right is not SourceScalar)
        {
            return left.TextEquals(right.Text);
        }

        return left.Utf8.SequenceEqual(right.Utf8);
    }

    private int HashOfList(ListNode list)
    {
        Limits.EnsureStack();
        int hash = ListHashSeed;
        foreach (Node item in list.Items)
        {
            hash = HashCode.Combine(hash, GetHashCode(item));
        }

        return hash;
    }

    // The entries are added up, so that their order does not count.
    private int HashOfMap(MapNode map)
    {
        Limits.EnsureStack();
        int hash = MapHashSeed;
        for (int i = 0; i < map.Count; i++)
        {
            hash += HashCode.Combine(map.Keys[i], GetHashCode(map.Values[i]));
        }

        return hash;
    }

    private bool ScalarsEqual(ScalarNode left, ScalarNode right)
    {
        if (left.Kind != right.Kind)
        {
            bool areStringAndDate = IsStringOrDate(left) && IsStringOrDate(right);
            return areStringAndDate && (left.CanonicalText == right.CanonicalText || left.Text == right.Text);
        }

        if (HaveSameText(left, right))
        {
            return true;
        }

        // Every kind but a string can spell one value in several ways.
        return left.Kind switch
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
            // The keys mostly stand in the same order, which spares the search.
            string key = left.Keys[i];
            Node? counterpart = key == right.Keys[i] ? right.Values[i] : right.Find(key);
            if (!Equals(left.Values[i], counterpart))
            {
                return false;
            }
        }

        return true;
    }
}
