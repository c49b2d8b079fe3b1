using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Decides which old item each item of a new list continues, trying the surest evidence first.</summary>
internal sealed class ListMatcher
{
    /// <summary>Stands for the old index of an entry that continues none.</summary>
    /// <remarks>It is also what a rebuilt list gives for a new item, and a map for a key that it lacks.</remarks>
    public const int Unmatched = Provenance.NewItem;

    private const int MeritOfPlace = 2;
    private const int MeritOfNoEdit = 1;

    private readonly ListNode _old;
    private readonly ListNode _new;
    private readonly ItemPairs _pairs;

    private ListMatcher(ListNode old, ListNode @new)
    {
        _old = old;
        _new = @new;
        _pairs = new ItemPairs(old.Count, @new.Count);
    }

    /// <summary>For each new item, the index of the old one, or <see cref="Unmatched"/>. Takes n log n steps.</summary>
    public static int[] Match(ListNode old, ListNode @new)
    {
        if (!ReferenceEquals(@new.Origin, old))
        {
            return new ListMatcher(old, @new).MatchAnyList();
        }

        // A list that was rebuilt from the old one knows whose place each item took. But an item can be put in the
        // place of another, and "map(f) + ." gives the places to the copies.
        int[] places = [.. Enumerable.Range(0, @new.Count).Select(@new.OriginIndex)];
        if (!MayHoldStrayItem(old, @new, places))
        {
            return places;
        }

        return new ListMatcher(old, @new).MatchRebuiltList(places);
    }

    private static bool MayHoldStrayItem(ListNode old, ListNode @new, int[] places)
    {
        ReadOnlySpan<Node> oldItems = old.Items;
        ReadOnlySpan<Node> newItems = @new.Items;
        SourceText? source = oldItems.IsEmpty ? null : oldItems[0].Span.Source;
        for (int i = 0; i < places.Length && source is not null; i++)
        {
            if (newItems[i].Span.Source != source)
            {
                continue;
            }

            if (places[i] == Unmatched || !SameOrigin.Instance.Equals(oldItems[places[i]], newItems[i]))
            {
                return true;
            }
        }

        return false;
    }

    private static Node[] Itself(Node item) => [item];

    private static Node[] ItsChildren(Node item) => Children.Of(item).ToArray();

    // Records mostly lead with the name or id that identifies them.
    private static Node[] ItsFirstValue(Node item)
    {
        if (item is MapNode { Count: > 1 } record && record.Values[0] is ScalarNode first)
        {
            return [first];
        }

        return [];
    }

    private int[] MatchRebuiltList(int[] places)
    {
        int[] claims = FindOriginals();
        for (int newIndex = 0; newIndex < claims.Length; newIndex++)
        {
            if (claims[newIndex] == Unmatched)
            {
                claims[newIndex] = places[newIndex];
            }
        }

        _pairs.Grant(claims, newIndex => Merit(newIndex, claims[newIndex], places[newIndex]));

        // A copy that was put in the place of another item replaces that.
        for (int newIndex = 0; newIndex < places.Length; newIndex++)
        {
            _pairs.TryPair(newIndex, places[newIndex]);
        }

        return _pairs.OldIndexes;
    }

    private int[] MatchAnyList()
    {
        MatchOriginals();
        ClueMatcher.Match(_old, _new, _pairs, SameOrigin.Instance, ItsChildren);
        MatchEqualItemsInPlace();
        ClueMatcher.Match(_old, _new, _pairs, NodeEquality.ByDigits, Itself);
        ClueMatcher.Match(_old, _new, _pairs, NodeEquality.ByDigits, ItsFirstValue);
        MatchByNeighbour();
        return _pairs.OldIndexes;
    }

    private void MatchOriginals()
    {
        int[] claims = FindOriginals();
        _pairs.Grant(claims, newIndex => Merit(newIndex, claims[newIndex], place: Unmatched));
        for (int newIndex = 0; newIndex < claims.Length; newIndex++)
        {
            if (claims[newIndex] != Unmatched && !_pairs.IsMatched(newIndex))
            {
                _pairs.MarkAsCopy(newIndex);
            }
        }
    }

    // For each new item, the old one that it is or was made from.
    private int[] FindOriginals()
    {
        Dictionary<Node, int> oldIndexes = new(_old.Count, SameOrigin.Instance);
        for (int oldIndex = 0; oldIndex < _old.Count; oldIndex++)
        {
            // A node that stands in the old list twice tells nothing.
            if (!oldIndexes.TryAdd(_old[oldIndex], oldIndex))
            {
                oldIndexes[_old[oldIndex]] = Unmatched;
            }
        }

        return [.. _new.Select(item => oldIndexes.GetValueOrDefault(item, Unmatched))];
    }

    private int Merit(int newIndex, int claim, int place)
    {
        if (claim == Unmatched)
        {
            return 0;
        }

        int merit = claim == place ? MeritOfPlace : 0;
        return ReferenceEquals(_old[claim], _new[newIndex]) ? merit + MeritOfNoEdit : merit;
    }

    // Equal items that stay in place are matched before other equal ones, so that repeated values do not look moved.
    private void MatchEqualItemsInPlace()
    {
        int shorter = Math.Min(_old.Count, _new.Count);
        int fromStart = 0;
        while (fromStart < shorter && TryPairIfEqual(fromStart, fromStart))
        {
            fromStart++;
        }

        int fromEnd = 1;
        while (fromEnd <= shorter - fromStart && TryPairIfEqual(_new.Count - fromEnd, _old.Count - fromEnd))
        {
            fromEnd++;
        }

        if (_old.Count == _new.Count)
        {
            for (int index = 0; index < _new.Count; index++)
            {
                TryPairIfEqual(index, index);
            }
        }
    }

    // What is left over was edited in place, if it follows the same neighbour as before.
    private void MatchByNeighbour()
    {
        if (_new.Count > 0)
        {
            _pairs.TryPair(newIndex: 0, oldIndex: 0);
        }

        for (int newIndex = 1; newIndex < _new.Count; newIndex++)
        {
            if (_pairs.IsMatched(newIndex - 1))
            {
                _pairs.TryPair(newIndex, _pairs.OldIndexes[newIndex - 1] + 1);
            }
        }
    }

    // Also true when the two are a pair already.
    private bool TryPairIfEqual(int newIndex, int oldIndex)
    {
        if (_pairs.OldIndexes[newIndex] == oldIndex)
        {
            return true;
        }

        return NodeEquality.ByDigits.Equals(_old[oldIndex], _new[newIndex]) && _pairs.TryPair(newIndex, oldIndex);
    }
}
