namespace DataSelect.Editing;

/// <summary>Which old item each item of a new list continues, as far as that is decided.</summary>
internal sealed class ItemPairs
{
    private readonly bool[] _isTaken;
    private readonly bool[] _isCopy;

    public ItemPairs(int oldCount, int newCount)
    {
        _isTaken = new bool[oldCount];
        _isCopy = new bool[newCount];
        OldIndexes = new int[newCount];
        Array.Fill(OldIndexes, ListMatcher.Unmatched);
    }

    /// <summary>For each new item, the index of its old one.</summary>
    public int[] OldIndexes { get; }

    public int OldCount => _isTaken.Length;

    public int NewCount => OldIndexes.Length;

    /// <summary>Whether one of the two lists has no item left to pair.</summary>
    public bool AreComplete => !OldIndexes.Contains(ListMatcher.Unmatched) || !_isTaken.Contains(false);

    public bool IsMatched(int newIndex) => OldIndexes[newIndex] != ListMatcher.Unmatched;

    /// <summary>Whether a new item still looks for its old one.</summary>
    public bool IsOpen(int newIndex) => !IsMatched(newIndex) && !_isCopy[newIndex];

    public bool IsFree(int oldIndex) => (uint)oldIndex < (uint)_isTaken.Length && !_isTaken[oldIndex];

    /// <summary>Keeps the copy of one item from being taken for an edit of another.</summary>
    public void MarkAsCopy(int newIndex) => _isCopy[newIndex] = true;

    public bool TryPair(int newIndex, int oldIndex)
    {
        if (!IsOpen(newIndex) || !IsFree(oldIndex))
        {
            return false;
        }

        OldIndexes[newIndex] = oldIndex;
        _isTaken[oldIndex] = true;
        return true;
    }

    /// <summary>Grants claims. An old item that has several goes to the new one that keeps the order.</summary>
    /// <param name="claims">For each new item, the old one that it claims or has, or Unmatched.</param>
    /// <param name="merit">Decides among new items that keep the order equally well.</param>
    public void Grant(int[] claims, Func<int, int> merit)
    {
        foreach (int newIndex in OrderedPairs.Pick(claims, OldCount, merit))
        {
            TryPair(newIndex, claims[newIndex]);
        }

        // The others have moved.
        foreach (int newIndex in Enumerable.Range(0, NewCount).Where(IsOpen).OrderByDescending(merit))
        {
            TryPair(newIndex, claims[newIndex]);
        }
    }
}
