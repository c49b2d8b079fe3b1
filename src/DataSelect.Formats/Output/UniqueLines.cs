namespace DataSelect.Formats;

/// <summary>Finds lines that surely belong together in two texts, as a patience diff does.</summary>
internal static class UniqueLines
{
    private const int Repeated = -1;

    /// <summary>The longest run of lines that stand exactly once in each text, and in the same order in both.</summary>
    public static List<LinePair> InCommonOrder(string[] old, string[] now)
    {
        Dictionary<string, int> inOld = Positions(old);
        Dictionary<string, int> inNew = Positions(now);
        List<LinePair> pairs = [];
        for (int i = 0; i < old.Length; i++)
        {
            int other = inNew.GetValueOrDefault(old[i], Repeated);
            if (other != Repeated && inOld[old[i]] != Repeated)
            {
                pairs.Add(new LinePair(i, other));
            }
        }

        return LongestRisingRun(pairs);
    }

    private static Dictionary<string, int> Positions(string[] lines)
    {
        Dictionary<string, int> positions = [];
        for (int i = 0; i < lines.Length; i++)
        {
            if (!positions.TryAdd(lines[i], i))
            {
                positions[lines[i]] = Repeated;
            }
        }

        return positions;
    }

    private static List<LinePair> LongestRisingRun(List<LinePair> pairs)
    {
        // For each length of run: the lowest new line that one can end at, and the pair that has that line.
        List<int> lowestEnds = [];
        int[] lastPairs = new int[pairs.Count];
        int[] previous = new int[pairs.Count];
        for (int i = 0; i < pairs.Count; i++)
        {
            int shorter = ~lowestEnds.BinarySearch(pairs[i].New);
            previous[i] = shorter == 0 ? -1 : lastPairs[shorter - 1];
            lastPairs[shorter] = i;
            if (shorter == lowestEnds.Count)
            {
                lowestEnds.Add(pairs[i].New);
            }
            else
            {
                lowestEnds[shorter] = pairs[i].New;
            }
        }

        List<LinePair> run = [];
        int last = lowestEnds.Count == 0 ? -1 : lastPairs[lowestEnds.Count - 1];
        for (int i = last; i >= 0; i = previous[i])
        {
            run.Add(pairs[i]);
        }

        run.Reverse();
        return run;
    }
}
