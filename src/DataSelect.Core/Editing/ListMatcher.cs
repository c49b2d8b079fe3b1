namespace DataSelect.Editing;

/// <summary>Decides which old item each item of a new list continues, trying the surest evidence first.</summary>
internal sealed class ListMatcher
{
    /// <summary>Stands for the old index of an entry that continues none.</summary>
    /// <remarks>It is also what a rebuilt list gives for a new item, and a map for a key that it lacks.</remarks>
    public const int Unmatched = Provenance.NewItem;

    private readonly ListNode _old;
    private readonly ListNode _new;

    // For each new item, the index of its old one.
    private readonly int[] _oldIndexes;

    // For each old item, whether a new one continues it.
    private readonly bool[] _isTaken;

    private ListMatcher(ListNode old, ListNode @new)
    {
        _old = old;
        _new = @new;
        _oldIndexes = new int[@new.Count];
        _isTaken = new bool[old.Count];
        Array.Fill(_oldIndexes, Unmatched);
    }

    /// <summary>For each new item, the index of the old one, or <see cref="Unmatched"/>. Takes linear time.</summary>
    public static int[] Match(ListNode old, ListNode @new)
    {
        // A list that was rebuilt from the old one knows where its items came from.
        if (ReferenceEquals(@new.Origin, old))
        {
            return [.. Enumerable.Range(0, @new.Count).Select(@new.OriginIndex)];
        }

        IEqualityComparer<Node> sameNode = ReferenceEqualityComparer.Instance;
        IEqualityComparer<Node> sameValue = NodeEquality.ByDigits;
        ListMatcher matcher = new(old, @new);
        matcher.MatchBy(sameNode, cluesOfOld: Itself, cluesOfNew: ItsOrigin);
        matcher.MatchBy(sameNode, cluesOfOld: ItsChildren, cluesOfNew: ItsChildren);
        matcher.MatchEqualItemsInPlace();
        matcher.MatchBy(sameValue, cluesOfOld: Itself, cluesOfNew: Itself);
        matcher.MatchBy(sameValue, cluesOfOld: ItsFirstValue, cluesOfNew: ItsFirstValue);
        matcher.MatchByNeighbour();
        return matcher._oldIndexes;
    }

    private static Node[] Itself(Node item) => [item];

    private static Node[] ItsOrigin(Node item) => [item.Origin];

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

    // Pairs the items that have a clue in common. A clue is a node that tells an item from the others.
    private void MatchBy(IEqualityComparer<Node> comparer, Func<Node, Node[]> cluesOfOld, Func<Node, Node[]> cluesOfNew)
    {
        if (!_oldIndexes.Contains(Unmatched) || !_isTaken.Contains(false))
        {
            return;
        }

        Dictionary<Node, Queue<int>> candidates = FreeOldItemsByClue(comparer, cluesOfOld);
        for (int newIndex = 0; newIndex < _new.Count; newIndex++)
        {
            if (!IsMatched(newIndex))
            {
                PairWithFirstCandidate(newIndex, cluesOfNew(_new[newIndex]), candidates);
            }
        }
    }

    private Dictionary<Node, Queue<int>> FreeOldItemsByClue(IEqualityComparer<Node> comparer, Func<Node, Node[]> clues)
    {
        Dictionary<Node, Queue<int>> candidates = new(comparer);
        for (int oldIndex = 0; oldIndex < _old.Count; oldIndex++)
        {
            if (_isTaken[oldIndex])
            {
                continue;
            }

            foreach (Node clue in clues(_old[oldIndex]))
            {
                if (!candidates.TryGetValue(clue, out Queue<int>? queue))
                {
                    queue = new Queue<int>(capacity: 1);
                    candidates[clue] = queue;
                }

                queue.Enqueue(oldIndex);
            }
        }

        return candidates;
    }

    private void PairWithFirstCandidate(int newIndex, Node[] clues, Dictionary<Node, Queue<int>> candidates)
    {
        foreach (Node clue in clues)
        {
            if (!candidates.TryGetValue(clue, out Queue<int>? queue))
            {
                continue;
            }

            // A candidate may have been taken through another of its clues.
            while (queue.TryDequeue(out int oldIndex))
            {
                if (TryPair(newIndex, oldIndex))
                {
                    return;
                }
            }
        }
    }

    // Equal items that stay in place are matched before other equal ones, so that repeated values do not look moved.
    private void MatchEqualItemsInPlace()
    {
        if (_old.Count == _new.Count)
        {
            for (int index = 0; index < _new.Count; index++)
            {
                TryPairIfEqual(index, index);
            }
        }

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
    }

    // What is left over was edited in place, if it follows the same neighbour as before.
    private void MatchByNeighbour()
    {
        if (_new.Count > 0)
        {
            TryPair(newIndex: 0, oldIndex: 0);
        }

        for (int newIndex = 1; newIndex < _new.Count; newIndex++)
        {
            if (IsMatched(newIndex - 1))
            {
                TryPair(newIndex, _oldIndexes[newIndex - 1] + 1);
            }
        }
    }

    private bool IsMatched(int newIndex) => _oldIndexes[newIndex] != Unmatched;

    // Also true when the two are a pair already.
    private bool TryPairIfEqual(int newIndex, int oldIndex)
    {
        if (_oldIndexes[newIndex] == oldIndex)
        {
            return true;
        }

        return NodeEquality.ByDigits.Equals(_old[oldIndex], _new[newIndex]) && TryPair(newIndex, oldIndex);
    }

    private bool TryPair(int newIndex, int oldIndex)
    {
        if (IsMatched(newIndex) || oldIndex >= _isTaken.Length || _isTaken[oldIndex])
        {
            return false;
        }

        _oldIndexes[newIndex] = oldIndex;
        _isTaken[oldIndex] = true;
        return true;
    }
}
