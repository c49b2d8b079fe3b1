using System.Text;

namespace DataSelect.Formats;

/// <summary>How a format spells its comments.</summary>
/// <param name="lineMarkers">What starts a comment that runs to the end of the line. New ones use the first.</param>
/// <param name="blockOpen">What opens a comment that has a closing mark.</param>
/// <param name="blockClose">That closing mark.</param>
internal sealed class CommentStyle(string[] lineMarkers, string? blockOpen = null, string? blockClose = null)
{
    // A block comment cannot hold this much of its closing mark: XML forbids "--", not only "-->".
    private const int ForbiddenCloseLength = 2;

    private readonly byte[] _close = Encoding.ASCII.GetBytes(blockClose ?? "");

    public static CommentStyle None { get; } = new([]);

    public static CommentStyle Hash { get; } = new(["#"]);

    public string[] LineMarkers => lineMarkers;

    public string? BlockOpen => blockOpen;

    public string? BlockClose => blockClose;

    /// <summary>What the text of a block comment must not hold.</summary>
    public string? ForbiddenInBlock => blockClose?[..ForbiddenCloseLength];

    /// <summary>Whether any marker stands in the text, be it in a comment or in a value.</summary>
    public bool MayOccurIn(SourceText source)
    {
        IEnumerable<string> markers = lineMarkers.Append(blockOpen).OfType<string>();
        return markers.Any(marker => source.Utf8.IndexOf(Encoding.ASCII.GetBytes(marker)) >= 0);
    }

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

        if (blockOpen is not null && source.Has(offset, blockOpen))
        {
            return source.After(offset + blockOpen.Length, _close);
        }

        return offset;
    }

    /// <summary>Skips whitespace, line ends and comments.</summary>
    public int SkipTrivia(SourceText source, int offset)
    {
        while (true)
        {
            int start = source.SkipWhitespace(offset);
            offset = SkipComment(source, start);
            if (offset == start)
            {
                return offset;
            }
        }
    }

    /// <summary>Skips spaces and comments, up to the line end.</summary>
    public int SkipLineTrivia(SourceText source, int offset)
    {
        while (true)
        {
            int start = source.SkipSpaces(offset);
            offset = SkipComment(source, start);
            if (offset == start)
            {
                return offset;
            }
        }
    }

    /// <summary>Looks among the comments that follow an offset for a block comment that is never closed.</summary>
    /// <returns>Where it starts, or -1.</returns>
    public int FindUnclosed(SourceText source, int offset)
    {
        while (true)
        {
            int start = source.SkipWhitespace(offset);
            int end = SkipComment(source, start);
            if (end == start)
            {
                return -1;
            }

            if (IsUnclosedBlock(source, start, end))
            {
                return start;
            }

            offset = end;
        }
    }

    /// <summary>Whether only comments stand after <paramref name="offset"/> on its line.</summary>
    public bool EndsLine(SourceText source, int offset) => source.IsLineEnd(SkipLineTrivia(source, offset));

    public bool IsCommentLine(SourceText source, int lineStart) =>
        !source.IsBlankLine(lineStart) && EndsLine(source, lineStart);

    /// <summary>Where the comment lines directly above an entry start, not before <paramref name="floor"/>.</summary>
    public int HeadStart(SourceText source, int entryStart, int floor)
    {
        int head = source.LineStart(entryStart);
        while (head > floor)
        {
            int above = LineOrBlockAbove(source, head);
            if (above < floor || !HoldsOnlyComments(source, above, head))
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
        int at = source.SkipWhitespace(start);
        while (at < end)
        {
            int commentEnd = SkipComment(source, at);
            if (commentEnd == at)
            {
                yield break;
            }

            yield return WithoutMarkers(source.Slice(at, commentEnd)).Trim();
            at = source.SkipWhitespace(commentEnd);
        }
    }

    /// <summary>A comment with this text, or null when the format has none that could hold it there.</summary>
    /// <param name="text">One line.</param>
    /// <param name="lineMarker">Null where the comment cannot run to the end of the line.</param>
    public string? Spell(string text, string? lineMarker)
    {
        if (lineMarker is not null)
        {
            return $"{lineMarker} {text}";
        }

        if (blockOpen is null || text.Contains(ForbiddenInBlock!, StringComparison.Ordinal))
        {
            return null;
        }

        return $"{blockOpen} {text} {blockClose}";
    }

    public string WithoutMarkers(string comment)
    {
        foreach (string marker in lineMarkers)
        {
            if (comment.StartsWith(marker, StringComparison.Ordinal))
            {
                return comment[marker.Length..];
            }
        }

        return comment[blockOpen!.Length..^_close.Length];
    }

    private bool IsUnclosedBlock(SourceText source, int start, int end)
    {
        if (!source.Has(start, blockOpen!))
        {
            return false;
        }

        int textStart = start + blockOpen!.Length;
        return !source.Utf8[textStart..end].EndsWith(_close);
    }

    // The start of the line above or, if a block comment closes that line, of the line where the comment opens.
    private int LineOrBlockAbove(SourceText source, int lineStart)
    {
        int above = source.PreviousLine(lineStart);
        int end = source.SkipSpacesBack(source.LineEnd(above));
        if (blockOpen is null || !source.Has(end - _close.Length, blockClose!))
        {
            return above;
        }

        int open = source.Utf8[..end].LastIndexOf(Encoding.ASCII.GetBytes(blockOpen));
        return source.LineStart(Math.Max(0, open));
    }

    private bool HoldsOnlyComments(SourceText source, int firstLine, int nextLine) =>
        IsCommentLine(source, firstLine) && source.NextLine(SkipLineTrivia(source, firstLine)) == nextLine;
}
