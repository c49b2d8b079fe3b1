namespace DataSelect.Formats;

/// <summary>Breaks the lines of a changed scalar where those of the old one were broken by hand.</summary>
/// <param name="oldText">The old scalar as it is written, without a header.</param>
/// <param name="blockIndent">The indentation of a folded block's lines, or null for a plain or quoted scalar.</param>
/// <param name="firstColumn">The column in which the text starts.</param>
internal sealed class YamlRewrapper(string oldText, string? blockIndent, int firstColumn)
{
    private const int UsualWidth = 80;

    // With one word left, or less than this part of them, the text is another, and the old breaks mean nothing.
    private const int LeastKeptPart = 4;

    private readonly YamlWord[] _old = YamlWord.Split(oldText);

    /// <param name="newText">The new scalar, with no line end that stands for a space.</param>
    public string Wrap(string newText)
    {
        int[] wraps = FindWraps();
        if (wraps.Length == 0)
        {
            return newText;
        }

        YamlWord[] words = YamlWord.Split(newText);
        bool[] mayWrap = FindFoldingLines(words);
        YamlAlignment alignment = new([.. _old.Select(word => word.Text)], [.. words.Select(word => word.Text)]);
        if (alignment.KeptCount > 1 && alignment.KeptCount * LeastKeptPart >= _old.Length)
        {
            foreach (int wrap in wraps)
            {
                int place = alignment.PlaceOf(wrap);
                if (place > 0 && place < words.Length && mayWrap[place] && words[place].Gap == MeaningOf(_old[wrap]))
                {
                    words[place] = words[place] with { Gap = _old[wrap].Gap };
                }
            }
        }

        BreakLongLines(words, mayWrap, lineBreak: _old[wraps[0]].Gap.TrimStart(' ', '\t'));
        return string.Concat(words.Select(word => word.Gap + word.Text));
    }

    private static bool EndsInEscape(string word) => (word.Length - word.TrimEnd('\\').Length) % 2 == 1;

    // The words before which a line end stands for a space.
    private int[] FindWraps()
    {
        bool[] folds = FindFoldingLines(_old);
        bool hasEscapes = blockIndent is null && oldText[0] == '"';
        return
        [
            .. Enumerable.Range(1, Math.Max(0, _old.Length - 1))
                .Where(i => _old[i].StartsLine && _old[i].LineEnds == 1 && folds[i - 1] && folds[i])
                .Where(i => !hasEscapes || !EndsInEscape(_old[i - 1].Text)),
        ];
    }

    // For each word, whether its line folds. One that is indented further in a block does not.
    private bool[] FindFoldingLines(YamlWord[] words)
    {
        bool[] folds = new bool[words.Length];
        bool lineFolds = true;
        for (int i = 0; i < words.Length; i++)
        {
            if (blockIndent is not null && words[i].StartsLine)
            {
                lineFolds = words[i].Indent == blockIndent;
            }

            folds[i] = lineFolds && words[i].Text.Length > 0;
        }

        return folds;
    }

    // Only a block keeps the spaces at the end of a line.
    private string MeaningOf(YamlWord wrapped) => blockIndent is null ? " " : YamlTextLines.Split(wrapped.Gap)[0] + " ";

    // No old line is wider than the limit, so this touches only those that have grown.
    private void BreakLongLines(YamlWord[] words, bool[] mayWrap, string lineBreak)
    {
        string[] oldLines = YamlTextLines.Split(oldText);
        int widest = Math.Max(firstColumn + oldLines[0].Length, oldLines.Max(line => line.Length));
        int limit = Math.Max(UsualWidth, widest);
        int column = firstColumn;
        for (int i = 0; i < words.Length; i++)
        {
            bool overflows = column + words[i].Gap.Length + words[i].Text.Length > limit;
            if (overflows && mayWrap[i] && words[i].Gap == " ")
            {
                words[i] = words[i] with { Gap = lineBreak };
            }

            if (words[i].StartsLine)
            {
                column = 0;
            }

            column += words[i].Indent.Length + words[i].Text.Length;
        }
    }
}
