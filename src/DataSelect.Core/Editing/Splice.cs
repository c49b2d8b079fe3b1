namespace DataSelect.Editing;

/// <summary>Puts a text in place of the source from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct Splice(int Start, int End, string Text)
{
    // Each offset has two ranks: the first for insertions, and the second for splices that cover something.
    private const long RanksPerOffset = 2;

    /// <summary>Sorts splices by their start, and at one offset puts the insertions first.</summary>
    public long Rank
    {
        get
        {
            long insertionRank = Start * RanksPerOffset;
            return End > Start ? insertionRank + 1 : insertionRank;
        }
    }
}
