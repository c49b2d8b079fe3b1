namespace DataSelect.Editing;

/// <summary>Pairs the items of two lists that have a clue in common: a node that tells an item from others.</summary>
internal sealed class ClueMatcher
{
    private readonly ItemPairs _pairs;

    // For each new item, the old ones that share its best clue.
    private readonly Candidates?[] _candidates;

    private ClueMatcher(ItemPairs pairs, Candidates?[] candidates)
    {
        _pairs = pairs;
        _candidates = candidates;
    }

    public static void Match(
        ListNode old,
        ListNode @new,
        ItemPairs pairs,
        IEqualityComparer<Node> comparer,
        Func<Node, Node[]> cluesOf)
    {
        if (pairs.AreComplete)
        {
            return;
        }

        Dictionary<Node, Candidates> byClue = new(comparer);
        foreach (int oldIndex in Enumerable.Range(0, old.Count).Where(pairs.IsFree))
        {
            foreach (Node clue in cluesOf(old[oldIndex]))
            {
                if (!byClue.TryGetValue(clue, out Candidates? candidates))
                {
                    candidates = new Candidates();
                    byClue[clue] = candidates;
                }

                candidates.Add(oldIndex);
            }
        }

        Candidates?[] best = new Candidates?[@new.Count];
        foreach (int newIndex in Enumerable.Range(0, @new.Count).Where(pairs.IsOpen))
        {
            best[newIndex] = cluesOf(@new[newIndex]).Select(byClue.GetValueOrDefault).MinBy(found => found?.Count);
        }

        ClueMatcher matcher = new(pairs, best);
        matcher.PairSingleCandidates();
        matcher.PairBetweenNeighbours();
        matcher.PairInTurn();
    }

    private void PairSingleCandidates()
    {
        int[] claims = [.. _pairs.OldIndexes];
        for (int newIndex = 0; newIndex < claims.Length; newIndex++)
        {
            if (_candidates[newIndex] is { Count: 1 } single)
            {
                claims[newIndex] = single.FirstAfter(ListMatcher.Unmatched);
            }
        }

        _pairs.Grant(claims, merit: _ => 0);
    }

    // Of several equal items, the right one stood between those that the new item stands between.
    private void PairBetweenNeighbours()
    {
        int[] ceilings = new int[_pairs.NewCount];
        int ceiling = _pairs.OldCount;
        for (int newIndex = ceilings.Length - 1; newIndex >= 0; newIndex--)
        {
            ceilings[newIndex] = ceiling;
            if (_pairs.IsMatched(newIndex))
            {
                ceiling = _pairs.OldIndexes[newIndex];
            }
        }

        int floor = ListMatcher.Unmatched;
        for (int newIndex = 0; newIndex < ceilings.Length; newIndex++)
        {
            if (_candidates[newIndex]?.FirstAfter(floor) is int oldIndex && oldIndex < ceilings[newIndex])
            {
                _pairs.TryPair(newIndex, oldIndex);
            }

            if (_pairs.IsMatched(newIndex))
            {
                floor = _pairs.OldIndexes[newIndex];
            }
        }
    }

    private void PairInTurn()
    {
        foreach (int newIndex in Enumerable.Range(0, _pairs.NewCount).Where(_pairs.IsOpen))
        {
            if (_candidates[newIndex] is { } candidates)
            {
                _pairs.TryPair(newIndex, candidates.FirstFree(_pairs));
            }
        }
    }

    /// <summary>The indexes of the old items that have one clue, in rising order.</summary>
    private sealed class Candidates
    {
        private readonly List<int> _indexes = new(capacity: 1);
        private int _knownTaken;

        public int Count => _indexes.Count;

        public void Add(int oldIndex) => _indexes.Add(oldIndex);

        public int FirstAfter(int oldIndex)
        {
            int found = _indexes.BinarySearch(oldIndex + 1);
            return At(found < 0 ? ~found : found);
        }

        public int FirstFree(ItemPairs pairs)
        {
            while (_knownTaken < Count && !pairs.IsFree(_indexes[_knownTaken]))
            {
                _knownTaken++;
            }

            return At(_knownTaken);
        }

        private int At(int position) => position < Count ? _indexes[position] : ListMatcher.Unmatched;
    }
}
