namespace DataSelect.Formats;

/// <summary>Finds the stretches in which an edited text differs from the old one, word by word.</summary>
internal static class TextAlignment
{
    // Scripts from here on put no blanks between words, so each character counts as one.
    private const char FirstIdeograph = '\u2E80';

    /// <summary>The differences in their order, or null when the texts have nothing to do with each other.</summary>
    public static List<Difference>? Compare(string old, string @new)
    {
        List<string> oldWords = Words(old);
        List<string> newWords = Words(@new);
        List<(int Old, int New)> pairs = CommonPieces.Pair(oldWords, newWords);
        bool sharesWords = pairs.Exists(pair => !CommonPieces.IsLoneBlank(oldWords[pair.Old]));
        if (!sharesWords && oldWords.Count != newWords.Count)
        {
            return null;
        }

        int[] oldStarts = Starts(oldWords);
        int[] newStarts = Starts(newWords);
        List<Difference> differences = [];
        (int Old, int New) done = (0, 0);
        foreach ((int Old, int New) pair in pairs)
        {
            AddUpTo(pair.Old, pair.New);

            // The two words may still differ in case.
            AddUpTo(pair.Old + 1, pair.New + 1);
        }

        AddUpTo(oldWords.Count, newWords.Count);
        return differences;

        void AddUpTo(int oldEnd, int newEnd)
        {
            int start = oldStarts[done.Old];
            Narrow(start, old[start..oldStarts[oldEnd]], @new[newStarts[done.New]..newStarts[newEnd]], differences);
            done = (oldEnd, newEnd);
        }
    }

    // A child can stand in the middle of a word, so the letters that stay must be found too.
    private static void Narrow(int start, string old, string @new, List<Difference> differences)
    {
        if (old == @new)
        {
            return;
        }

        List<(int Old, int New)> pairs = CommonPieces.Pair(Letters(old), Letters(@new));
        int shorter = Math.Min(old.Length, @new.Length);
        if (pairs.Count * 2 < shorter)
        {
            // So few letters are alike by chance, unless they are blanks at either end.
            pairs.RemoveAll(pair => !IsBlankAtEnd(pair, old, @new));
        }

        (int Old, int New) done = (0, 0);
        foreach ((int Old, int New) pair in pairs.Append((old.Length, @new.Length)))
        {
            if (pair != done)
            {
                differences.Add(new Difference(start + done.Old, start + pair.Old, @new[done.New..pair.New]));
            }

            if (pair.Old < old.Length && old[pair.Old] != @new[pair.New])
            {
                differences.Add(new Difference(start + pair.Old, start + pair.Old + 1, @new[pair.New].ToString()));
            }

            done = (pair.Old + 1, pair.New + 1);
        }
    }

    private static bool IsBlankAtEnd((int Old, int New) pair, string old, string @new) =>
        char.IsWhiteSpace(old[pair.Old]) && (pair == (0, 0) || pair == (old.Length - 1, @new.Length - 1));

    private static List<string> Letters(string text) => [.. text.Select(letter => letter.ToString())];

    /// <summary>Cuts a text into words, runs of whitespace and single marks.</summary>
    private static List<string> Words(string text)
    {
        List<string> words = [];
        int start = 0;
        for (int i = 1; i <= text.Length; i++)
        {
            if (i == text.Length || !BelongTogether(text[i - 1], text[i]))
            {
                words.Add(text[start..i]);
                start = i;
            }
        }

        return words;
    }

    private static bool BelongTogether(char first, char second) =>
        (IsLetter(first) && IsLetter(second))
        || (char.IsWhiteSpace(first) && char.IsWhiteSpace(second))
        || char.IsSurrogatePair(first, second);

    private static bool IsLetter(char character) => character < FirstIdeograph && char.IsLetterOrDigit(character);

    private static int[] Starts(List<string> words)
    {
        int[] starts = new int[words.Count + 1];
        for (int i = 0; i < words.Count; i++)
        {
            starts[i + 1] = starts[i] + words[i].Length;
        }

        return starts;
    }

    /// <summary>A range of the old text, and what stands there in the new one.</summary>
    public readonly record struct Difference(int Start, int End, string Text);
}
