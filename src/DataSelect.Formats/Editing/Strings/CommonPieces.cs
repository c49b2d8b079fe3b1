namespace DataSelect.Formats;

/// <summary>Pairs the words, or the letters, that two texts have in common, whatever their case.</summary>
internal static class CommonPieces
{
    // Only this many pieces are compared at a time, so that the cost grows in step with the text.
    private const int Window = 200;

    // Any two texts have single blanks in common, so those say less than words do.
    private const int WeightOfWord = 3;

    public static bool IsLoneBlank(string piece) => piece is " " or "\n";

    /// <summary>The indexes of the pieces that the two lists have in common, ascending on both sides.</summary>
    public static List<(int Old, int New)> Pair(List<string> old, List<string> @new)
    {
        int commonEnd = 0;
        int shorter = Math.Min(old.Count, @new.Count);
        int commonStart = Enumerable.Range(0, shorter).TakeWhile(i => AreAlike(old[i], @new[i])).Count();
        while (commonStart + commonEnd < shorter && AreAlike(old[^(commonEnd + 1)], @new[^(commonEnd + 1)]))
        {
            commonEnd++;
        }

        List<(int Old, int New)> pairs = [];
        (int Old, int New) at = (0, 0);
        (int Old, int New) end = (old.Count - commonEnd, @new.Count - commonEnd);
        while (at.Old < end.Old && at.New < end.New)
        {
            if (AreAlike(old[at.Old], @new[at.New]))
            {
                pairs.Add(at);
                at = (at.Old + 1, at.New + 1);
                continue;
            }

            List<string> oldWindow = old.GetRange(at.Old, Math.Min(Window, end.Old - at.Old));
            List<string> newWindow = @new.GetRange(at.New, Math.Min(Window, end.New - at.New));
            at = PairInWindow(oldWindow, newWindow, at, pairs);
        }

        pairs.AddRange(Enumerable.Range(0, commonEnd).Select(i => (end.Old + i, end.New + i)));
        return pairs;
    }

    // Only the first half of the best pairing is taken, since the rest may depend on what follows the window.
    private static (int Old, int New) PairInWindow(
        List<string> old, List<string> @new, (int Old, int New) start, List<(int Old, int New)> pairs)
    {
        int[,] best = BestWeights(old, @new);
        int i = 0;
        int j = 0;
        while (i < old.Count && j < @new.Count && Math.Max(i, j) < Window / 2)
        {
            if (AreAlike(old[i], @new[j]))
            {
                pairs.Add((start.Old + i, start.New + j));
                i++;
                j++;
            }
            else if (best[i + 1, j + 1] == best[i, j])
            {
                i++;
                j++;
            }
            else if (best[i + 1, j] == best[i, j])
            {
                i++;
            }
            else
            {
                j++;
            }
        }

        return (start.Old + i, start.New + j);
    }

    /// <summary>For each two starts, the weight of the heaviest subsequence that the rests have in common.</summary>
    private static int[,] BestWeights(List<string> old, List<string> @new)
    {
        int[,] best = new int[old.Count + 1, @new.Count + 1];
        for (int i = old.Count - 1; i >= 0; i--)
        {
            for (int j = @new.Count - 1; j >= 0; j--)
            {
                best[i, j] = Math.Max(best[i + 1, j], best[i, j + 1]);
                if (AreAlike(old[i], @new[j]))
                {
                    best[i, j] = best[i + 1, j + 1] + Weight(old[i]);
                }
            }
        }

        return best;
    }

    private static bool AreAlike(string old, string @new) => old.Equals(@new, StringComparison.OrdinalIgnoreCase);

    private static int Weight(string piece) => IsLoneBlank(piece) ? 1 : WeightOfWord;
}
