namespace DataSelect.Editing;

/// <summary>Decides which old item each item of a new list continues, from the surest evidence to the weakest.</summary>
internal sealed class ListMatcher
{
    private readonly ListNode _old;
    private readonly ListNode _new;
    private readonly int[] _sources;
    private readonly bool[] _taken;

    private ListMatcher(ListNode old, ListNode @new)
    {
        (_old, _new) = (old, @new);
        _sources = new int[@new.Count];
        _taken = new bool[old.Count];
        Array.Fill(_sources, -1);
    }

    /// <summary>For each new item, the index of the old one, or -1. Takes linear time.</summary>
    public static int[] Match(ListNode old, ListNode @new)
    {
        if (ReferenceEquals(@new.Origin, old))
        {
            return [.. Enumerable.Range(0, @new.Count).Select(@new.OriginIndex)];
        }

        ListMatcher matcher = new(old, @new);
        matcher.MatchBy(ReferenceEqualityComparer.Instance, item => [item], item => [item.Origin]);
        matcher.MatchBy(ReferenceEqualityComparer.Instance, item => Children.Of(item).ToArray(), item => Children.Of(item).ToArray());
        matcher.MatchEqualEnds();
        matcher.MatchBy(NodeEquality.ByDigits, item => [item], item => [item]);
        matcher.MatchBy(NodeEquality.ByDigits, FirstEntry, FirstEntry);
        matcher.MatchGaps();
        return matcher._sources;
    }

    // Records mostly lead with the name or id that identifies them.
    private static Node[] FirstEntry(Node item) => item is MapNode { Count: > 1, Values: [ScalarNode first, ..] } ? [first] : [];

    private void MatchBy(IEqualityComparer<Node> comparer, Func<Node, Node[]> marksOfOld, Func<Node, Node[]> marksOfNew)
    {
        if (!_sources.Contains(-1) || !_taken.Contains(false))
        {
            return;
        }

        Dictionary<Node, Queue<int>> candidates = new(comparer);
        foreach (int index in Enumerable.Range(0, _old.Count).Where(i => !_taken[i]))
        {
            foreach (Node mark in marksOfOld(_old[index]))
            {
                (candidates.TryGetValue(mark, out Queue<int>? queue) ? queue : candidates[mark] = new Queue<int>(1)).Enqueue(index);
            }
        }

        for (int i = 0; i < _new.Count; i++)
        {
            foreach (Node mark in _sources[i] < 0 ? marksOfNew(_new[i]) : [])
            {
                while (_sources[i] < 0 && candidates.TryGetValue(mark, out Queue<int>? queue) && queue.TryDequeue(out int source))
                {
                    Pair(i, source);
                }
            }
        }
    }

    // Equal items that stay in place are matched first, so that repeated values do not look moved.
    private void MatchEqualEnds()
    {
        for (int i = 0; _old.Count == _new.Count && i < _new.Count; i++)
        {
            PairIfEqual(i, i);
        }

        int shorter = Math.Min(_old.Count, _new.Count);
        int head = 0;
        while (head < shorter && PairIfEqual(head, head))
        {
            head++;
        }

        for (int tail = 1; tail <= shorter - head && PairIfEqual(_new.Count - tail, _old.Count - tail);)
        {
            tail++;
        }
    }

    // What is left over was edited in place, if it follows the same neighbour as before.
    private void MatchGaps()
    {
        for (int i = 0; i < _new.Count; i++)
        {
            Pair(i, i == 0 ? 0 : _sources[i - 1] < 0 ? -1 : _sources[i - 1] + 1);
        }
    }

    private bool PairIfEqual(int index, int source) =>
        _sources[index] == source || (NodeEquality.ByDigits.Equals(_old[source], _new[index]) && Pair(index, source));

    private bool Pair(int index, int source)
    {
        bool free = _sources[index] < 0 && (uint)source < (uint)_taken.Length && !_taken[source];
        if (free)
        {
            (_sources[index], _taken[source]) = (source, true);
        }

        return free;
    }
}
