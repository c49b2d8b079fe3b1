namespace DataSelect;

/// <summary>Finds the word that a misspelled one most likely stands for.</summary>
internal static class Spelling
{
    private const int LongestCompared = 100;

    // A word may have one mistake for every so many characters, and always one.
    private const int CharactersPerMistake = 3;

    /// <summary>A suffix such as <c>; did you mean "tag"?</c>, or nothing when no candidate is close.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates)
    {
        if (Closest(word, candidates) is not { } closest)
        {
            return "";
        }

        string question = $"; did you mean {JsonText.Quote(closest)}?";
        if (Lookalikes.BlankIn(closest) is { } blank)
        {
            return $"{question} It holds {blank}";
        }

        return question;
    }

    /// <summary>The first of the candidates with the fewest mistakes, ignoring case; null when none is close.</summary>
    private static string? Closest(string word, IEnumerable<string> candidates)
    {
        string? closest = null;
        int mostMistakes = Math.Max(1, word.Length / CharactersPerMistake);
        foreach (string candidate in candidates)
        {
            int lengthDifference = Math.Abs(candidate.Length - word.Length);
            if (candidate.Length > LongestCompared || lengthDifference > mostMistakes)
            {
                continue;
            }

            int mistakes = Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant());
            bool hasAnythingInCommon = mistakes < Math.Max(word.Length, candidate.Length);
            if (mistakes <= mostMistakes && hasAnythingInCommon)
            {
                closest = candidate;

                // A later candidate must do better.
                mostMistakes = mistakes - 1;
            }
        }

        return closest;
    }

    /// <summary>The edit distance in which swapping two neighbours costs one step.</summary>
    private static int Distance(string left, string right)
    {
        // cost[i, j] is the distance between the first i characters of left and the first j of right.
        int[,] cost = new int[left.Length + 1, right.Length + 1];
        for (int i = 0; i <= left.Length; i++)
        {
            cost[i, 0] = i;
        }

        for (int j = 0; j <= right.Length; j++)
        {
            cost[0, j] = j;
        }

        for (int i = 1; i <= left.Length; i++)
        {
            for (int j = 1; j <= right.Length; j++)
            {
                cost[i, j] = CheapestLastStep(cost, left.AsSpan(..i), right.AsSpan(..j));
            }
        }

        return cost[left.Length, right.Length];
    }

    /// <summary>The distance between two prefixes, given the <paramref name="cost"/> of all shorter ones.</summary>
    private static int CheapestLastStep(int[,] cost, ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        int i = left.Length;
        int j = right.Length;
        int byRemoving = cost[i - 1, j] + 1;
        int byInserting = cost[i, j - 1] + 1;
        int byReplacing = cost[i - 1, j - 1];
        if (left[^1] != right[^1])
        {
            byReplacing++;
        }

        int cheapest = Math.Min(Math.Min(byRemoving, byInserting), byReplacing);
        if (!EndInSwappedPair(left, right))
        {
            return cheapest;
        }

        int bySwapping = cost[i - 2, j - 2] + 1;
        return Math.Min(cheapest, bySwapping);
    }

    private static bool EndInSwappedPair(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        if (left.Length < 2 || right.Length < 2)
        {
            return false;
        }

        return left[^1] == right[^2] && left[^2] == right[^1];
    }
}
