using System.Text;

namespace DataSelect.Formats;

/// <summary>How a format spells its comments.</summary>
/// <param name="lineMarkers">What starts a comment that runs to the end of the line; new comments use the first.</param>
/// <param name="blockOpen">What opens a comment that has a closing mark.</param>
/// <param name="blockClose">That closing mark.</param>
internal sealed class CommentStyle(string[] lineMarkers, string? blockOpen = null, string? blockClose = null)
{
    private readonly byte[] _close = Encoding.ASCII.GetBytes(blockClose ?? "");

    public static CommentStyle None { get; } = new([]);

    public static CommentStyle Hash { get; } = new(["#"]);

    /// <summary>Just past the comment at <paramref name="offset"/>, or that offset when none starts there.</summary>
    public int SkipComment(SourceText source, int offset)
    {
        foreach (string marker in lineMarkers)
        {
            if (source[offset] == marker[0] && source.Has(offset, marker))
            {
                return source.LineEnd(offset);
            }
        }

        return blockOpen is not null && source.Has(offset, blockOpen) ? source.After(offset + blockOpen.Length, _close) : offset;
    }

    /// <summary>Skips whitespace, line ends and comments.</summary>
    public int SkipTrivia(SourceText source, int offset)
    {
        while (SkipComment(source, offset = source.SkipWhitespace(offset)) is var end && end > offset)
        {
            offset = end;
        }

        return offset;
    }

    /// <summary>Where a block comment starts that is never closed, among those that follow <paramref name="offset"/>; else -1.</summary>
    public int FindUnclosed(SourceText source, int offset)
    {
        for (; SkipComment(source, offset = source.SkipWhitespace(offset)) is var end && end > offset; offset = end)
        {
            if (source.Has(offset, blockOpen!) && !source.Utf8[(offset + blockOpen!.Length)..end].EndsWith(_close))
            {
                return offset;
            }
        }

        return -1;
    }

    /// <summary>Skips spaces and comments, up to the line end.</summary>
    public int SkipLineTrivia(SourceText source, int offset)
    {
        while (SkipComment(source, offset = source.SkipSpaces(offset)) is var end && end > offset)
        {
            offset = end;
        }

        return offset;
    }

    /// <summary>Whether only comments stand after <paramref name="offset"/> on its line.</summary>
    public bool EndsLine(SourceText source, int offset) => source.IsLineEnd(SkipLineTrivia(source, offset));

    public bool IsCommentLine(SourceText source, int lineStart) => !source.IsBlankLine(lineStart) && EndsLine(source, lineStart);

    /// <summary>Where the comment lines directly above an entry start, not before <paramref name="floor"/>.</summary>
    public int HeadStart(SourceText source, int entryStart, int floor)
    {
        int head = source.LineStart(entryStart);
        while (head > floor)
        {
            int above = source.PreviousLine(head);
            int end = source.SkipSpacesBack(source.LineEnd(above));
            if (blockOpen is not null && source.Has(end - _close.Length, blockClose!))
            {
                above = source.LineStart(Math.Max(0, source.Utf8[..end].LastIndexOf(Encoding.ASCII.GetBytes(blockOpen))));
            }

            if (above < floor || !IsCommentLine(source, above) || source.NextLine(SkipLineTrivia(source, above)) != head)
            {
                break;
            }

            head = above;
        }

        return head;
    }

    /// <summary>The words of each comment in a range that holds nothing else.</summary>
    public IEnumerable<string> Texts(SourceText source, int start, int end)
    {
        for (int at = source.SkipWhitespace(start); at < end && SkipComment(source, at) is var stop && stop > at; at = source.SkipWhitespace(stop))
        {
            string comment = source.Slice(at, stop);
            yield return (Array.Find(lineMarkers, marker => comment.StartsWith(marker, StringComparison.Ordinal)) is { } found
                ? comment[found.Length..]
                : comment[blockOpen!.Length..^_close.Length]).Trim();
        }
    }

    /// <summary>A comment with this text, or null when the format has none that could hold it there.</summary>
    public string? Spell(string text, bool endsLine) =>
        endsLine && lineMarkers.Length > 0 ? $"{lineMarkers[0]} {text}"
        : blockOpen is not null && !text.Contains(blockClose![..2], StringComparison.Ordinal) ? $"{blockOpen} {text} {blockClose}"
        : null;
}
