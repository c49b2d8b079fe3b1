namespace DataSelect.Formats;

/// <summary>Finds lines that surely belong together in two texts, as a patience diff does.</summary>
internal static class UniqueLines
{
    private const int NotUnique = -1;
    private const int NoPair = -1;

    /// <summary>The longest run of lines that stand exactly once in each text, and in the same order in both.</summary>
    public static List<LinePair> InCommonOrder(string[] oldLines, string[] newLines)
    {
        Dictionary<string, int> oldIndexes = IndexLines(oldLines);
        Dictionary<string, int> newIndexes = IndexLines(newLines);

        List<LinePair> pairs = [];
        for (int oldIndex = 0; oldIndex < oldLines.Length; oldIndex++)
        {
            string line = oldLines[oldIndex];
            int newIndex = newIndexes.GetValueOrDefault(line, NotUnique);
            if (newIndex != NotUnique && oldIndexes[line] != NotUnique)
            {
                pairs.Add(new LinePair(oldIndex, newIndex));
            }
        }

        return LongestRisingRun(pairs);
    }

    private static Dictionary<string, int> IndexLines(string[] lines)
    {
        Dictionary<string, int> indexes = [];
        for (int i = 0; i < lines.Length; i++)
        {
            bool isFirst = indexes.TryAdd(lines[i], i);
            if (!isFirst)
            {
                indexes[lines[i]] = NotUnique;
            }
        }

        return indexes;
    }

    // Patience sorting. The pairs come in the order of their old lines. Each goes on the leftmost pile whose top has a
    // later new line, and follows the top of the pile to the left. So a longest run ends at the top of the last pile.
    private static List<LinePair> LongestRisingRun(List<LinePair> pairs)
    {
        List<int> topNewLines = [];
        int[] topPairs = new int[pairs.Count];
        int[] previousPairs = new int[pairs.Count];
        for (int i = 0; i < pairs.Count; i++)
        {
            int newLine = pairs[i].New;
            int pile = InsertionIndex(topNewLines, newLine);
            if (pile == topNewLines.Count)
            {
                topNewLines.Add(newLine);
            }
            else
            {
                topNewLines[pile] = newLine;
            }

            topPairs[pile] = i;
            previousPairs[i] = pile == 0 ? NoPair : topPairs[pile - 1];
        }

        if (topNewLines.Count == 0)
        {
            return [];
        }

        return RunEndingAt(topPairs[topNewLines.Count - 1], pairs, previousPairs);
    }

    // For a value that is not in the list, BinarySearch returns the complement of the index where it belongs.
    private static int InsertionIndex(List<int> sorted, int absentValue) => ~sorted.BinarySearch(absentValue);

    private static List<LinePair> RunEndingAt(int lastPair, List<LinePair> pairs, int[] previousPairs)
    {
        List<LinePair> run = [];
        int current = lastPair;
        while (current != NoPair)
        {
            run.Add(pairs[current]);
            current = previousPairs[current];
        }

        run.Reverse();
        return run;
    }
}
