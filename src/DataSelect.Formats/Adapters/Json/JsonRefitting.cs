using System.Text;

namespace DataSelect.Formats;

/// <summary>Takes out of a value's text what the file that it goes to does not have.</summary>
internal static class JsonRefitting
{
    /// <summary>Deletes the comments, and the lines that hold nothing else.</summary>
    public static string WithoutComments(string text)
    {
        SourceText source = new(text);
        return Without(source, Find(source, '/'), at => CommentsAt(source, at));
    }

    public static string WithoutTrailingCommas(string text)
    {
        SourceText source = new(text);
        IEnumerable<int> trailing = Find(source, ',')
            .Where(comma => source[JsonFormat.CommentStyle.SkipTrivia(source, comma + 1)] is ']' or '}');
        return Without(source, trailing, comma => (comma, comma + 1));
    }

    // Where a comma or a comment starts, outside strings and comments.
    private static IEnumerable<int> Find(SourceText source, char wanted)
    {
        int at = 0;
        while (at < source.Length)
        {
            if (source[at] == wanted)
            {
                yield return at;
            }

            at = source[at] switch
            {
                '"' => source.SkipQuoted(at, backslashEscapes: true),
                '/' => Math.Max(at + 1, JsonFormat.CommentStyle.SkipComment(source, at)),
                _ => at + 1,
            };
        }
    }

    private static string Without(SourceText source, IEnumerable<int> offsets, Func<int, (int Start, int End)> rangeAt)
    {
        StringBuilder result = new();
        int kept = 0;
        foreach (int offset in offsets)
        {
            if (offset < kept)
            {
                continue;
            }

            (int start, int end) = rangeAt(offset);
            result.Append(source.Slice(kept, Math.Max(kept, start)));
            kept = end;
        }

        return result.Append(source.Slice(kept, source.Length)).ToString();
    }

    // The comments from this one on, with the spaces or lines that they would leave over.
    private static (int Start, int End) CommentsAt(SourceText source, int start)
    {
        int end = JsonFormat.CommentStyle.SkipLineTrivia(source, start);
        if (!source.IsLineEnd(end))
        {
            bool followsValue = source[end] is ',' or ':';
            return (followsValue ? source.SkipSpacesBack(start) : start, end);
        }

        if (!source.StartsLine(start))
        {
            return (source.SkipSpacesBack(start), end);
        }

        int top = source.LineStart(start);
        int next = JsonFormat.CommentStyle.SkipTrivia(source, end);
        int textEnd = source.SkipWhitespaceBack(top);
        if (source[next] is ']' or '}')
        {
            return (source.NextLine(textEnd), source.NextLine(LastCommentEnd(source, end)));
        }

        // One blank line is enough where the comments had one on either side, and none is needed after a bracket.
        int bottom = source.NextLine(LastCommentEnd(source, end));
        bool needsNoGap = source.NextLine(textEnd) < top || source[textEnd - 1] is '[' or '{';
        return (top, needsNoGap && source.IsBlankLine(bottom) ? source.NextLine(bottom) : bottom);
    }

    // The end of the last line of comments that comes before any other text.
    private static int LastCommentEnd(SourceText source, int end)
    {
        while (true)
        {
            int start = source.SkipWhitespace(end);
            int lineEnd = JsonFormat.CommentStyle.SkipLineTrivia(source, start);
            if (lineEnd == start || !source.IsLineEnd(lineEnd))
            {
                return end;
            }

            end = lineEnd;
        }
    }
}
