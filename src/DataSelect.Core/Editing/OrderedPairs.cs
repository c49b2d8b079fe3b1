namespace DataSelect.Editing;

/// <summary>Picks the most pairs of a new and an old item that can stand together without a change of order.</summary>
internal static class OrderedPairs
{
    private const int NoPair = -1;

    /// <summary>The indexes of the new items that are picked, last first. Takes n log n steps.</summary>
    /// <param name="oldIndexes">For each new item, the old one that it may continue, or a negative number.</param>
    /// <param name="oldCount">The number of old items.</param>
    /// <param name="merit">Decides among choices that keep as many pairs; after it, earlier items win.</param>
    public static List<int> Pick(int[] oldIndexes, int oldCount, Func<int, int> merit)
    {
        // A Fenwick tree, which gives the best chain that ends below an old index.
        Chain[] tree = new Chain[oldCount + 1];
        int[] previous = new int[oldIndexes.Length];
        for (int newIndex = 0; newIndex < oldIndexes.Length; newIndex++)
        {
            if (oldIndexes[newIndex] < 0)
            {
                continue;
            }

            Chain before = BestBelow(tree, oldIndexes[newIndex]);
            previous[newIndex] = before.Last;
            Offer(tree, oldIndexes[newIndex], new Chain(before.Length + 1, before.Merit + merit(newIndex), newIndex));
        }

        List<int> picked = [];
        for (int newIndex = BestBelow(tree, oldCount).Last; newIndex != NoPair; newIndex = previous[newIndex])
        {
            picked.Add(newIndex);
        }

        return picked;
    }

    private static Chain BestBelow(Chain[] tree, int oldIndex)
    {
        Chain best = new(Length: 0, Merit: 0, NoPair);
        for (int node = oldIndex; node > 0; node -= LowestBit(node))
        {
            if (tree[node].Beats(best))
            {
                best = tree[node];
            }
        }

        return best;
    }

    private static void Offer(Chain[] tree, int oldIndex, Chain chain)
    {
        for (int node = oldIndex + 1; node < tree.Length; node += LowestBit(node))
        {
            if (chain.Beats(tree[node]))
            {
                tree[node] = chain;
            }
        }
    }

    private static int LowestBit(int number) => number & -number;

    /// <summary>Pairs in rising order, of which the new item <paramref name="Last"/> has the last.</summary>
    private readonly record struct Chain(int Length, long Merit, int Last)
    {
        public bool Beats(Chain other)
        {
            if (Length != other.Length)
            {
                return Length > other.Length;
            }

            if (Merit != other.Merit)
            {
                return Merit > other.Merit;
            }

            return Last < other.Last;
        }
    }
}
