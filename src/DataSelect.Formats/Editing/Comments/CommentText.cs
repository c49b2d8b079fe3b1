namespace DataSelect.Formats;

/// <summary>The words of a comment, without what only its format needs.</summary>
internal static class CommentText
{
    public static string Of(SourceSpan comment, CommentStyle style)
    {
        string written = comment.Source!.Slice(comment.Start, comment.End);
        string text = style.WithoutMarkers(written);
        bool isBlock = style.BlockOpen is { } open && written.StartsWith(open, StringComparison.Ordinal);
        return isBlock ? OfBlock(text) : OfLine(text, marker: written[0]);
    }

    /// <summary>The text with a blank in each such pair of characters, so that none is a mark any more.</summary>
    public static string Parted(string text, string pair)
    {
        string parted = pair.Insert(1, " ");

        // One pass over "---" leaves a pair.
        while (text.Contains(pair, StringComparison.Ordinal))
        {
            text = text.Replace(pair, parted, StringComparison.Ordinal);
        }

        return text;
    }

    // More blanks than one stay, since they indent what is commented out. A ruler of markers stays too.
    private static string OfLine(string text, char marker)
    {
        string words = text.TrimStart(marker);
        if (words.Length == 0 && text.Length > 1)
        {
            return text;
        }

        return (words.StartsWith(' ') ? words[1..] : words).TrimEnd();
    }

    private static string OfBlock(string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        string[] later = [.. lines.Skip(1).Select(line => line.TrimEnd())];
        string[] filled = [.. later.Where(line => line.Length > 0)];
        if (filled.Length > 0 && filled.All(line => line.TrimStart().StartsWith('*')))
        {
            IEnumerable<string> unstarred = later.Select(line => OfLine(line.TrimStart().TrimStart('*'), marker: '*'));
            return string.Join('\n', unstarred.Prepend(lines[0].TrimStart('*').Trim())).Trim('\n');
        }

        int margin = filled.Select(line => line.Length - line.TrimStart().Length).DefaultIfEmpty().Min();
        IEnumerable<string> unindented = later.Select(line => line[Math.Min(margin, line.Length)..]);
        return string.Join('\n', unindented.Prepend(lines[0].Trim())).Trim('\n');
    }
}
