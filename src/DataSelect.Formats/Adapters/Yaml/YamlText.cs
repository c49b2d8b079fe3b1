namespace DataSelect.Formats;

/// <summary>Finds the parts of a written YAML entry that its span does not give.</summary>
internal static class YamlText
{
    private static ReadOnlySpan<byte> ByteOrderMark => "\uFEFF"u8;

    extension(Node node)
    {
        public bool Is(YamlStyle style) => ((YamlStyle)node.Span.Style & style) != 0;

        public bool IsBlockScalar => node is ScalarNode && node.Is(YamlStyle.Block);

        public bool IsBlockCollection => node is not ScalarNode && node.Is(YamlStyle.Block);
    }

    public static bool IsMarker(SourceText source, int offset, string marker)
    {
        if (!source.Has(offset, marker) || !source.IsBlank(offset + 3))
        {
            return false;
        }

        int lineStart = marker == "---" && source.Utf8[..offset].EndsWith(ByteOrderMark) ? offset - ByteOrderMark.Length : offset;
        return lineStart == 0 || source.IsLineEnd(lineStart - 1);
    }

    /// <summary>Just past a byte order mark that stands before the marker of a document, or else that offset.</summary>
    public static int SkipByteOrderMark(SourceText source, int offset)
    {
        int after = offset + ByteOrderMark.Length;
        return source[offset] == ByteOrderMark[0] && IsMarker(source, after, "---") && source.Utf8[offset..].StartsWith(ByteOrderMark) ? after : offset;
    }

    /// <summary>The text of one document of a stream, with its comments, but without a marker that stands alone.</summary>
    public static ReadOnlyMemory<byte> DocumentText(Node root)
    {
        (SourceText source, int start, int end) = (root.Span.Source!, root.Span.EntryStart, root.Span.Source!.NextLine(root.Span.End));
        while (end < source.Length && !IsMarker(source, SkipByteOrderMark(source, end), "---") && !IsMarker(source, end, "..."))
        {
            end = source.NextLine(end);
        }

        start = HasOnlyCommentsAbove(source, start) ? 0 : SkipByteOrderMark(source, source.LineStart(start));
        return source.Memory[(IsMarker(source, start, "---") && source.IsBlankLine(start + 3) ? source.NextLine(start) : start)..end];
    }

    /// <summary>Just past an anchor, alias or tag.</summary>
    public static int SkipProperty(SourceText source, int offset)
    {
        if (source.Has(offset, "!<"))
        {
            return source.After(offset, ">"u8);
        }

        // As in YAML 1.1, the scanner reads square brackets and commas as parts of a tag, but for a comma that ends its line.
        bool isTag = source[offset] == '!';
        while (!source.IsBlank(offset) && source[offset] is not ('{' or '}'))
        {
            bool isIndicator = source[offset] is ',' or '[' or ']';
            if (isIndicator && (!isTag || (source[offset] == ',' && source.IsLineEnd(offset + 1))))
            {
                break;
            }

            offset++;
        }

        return offset;
    }

    /// <summary>Just past the <c>|</c> or <c>&gt;</c> of a block scalar and its indicators.</summary>
    public static int BlockHeaderEnd(SourceText source, int start)
    {
        int end = start + 1;
        while (source[end] is '+' or '-' or (>= '1' and <= '9'))
        {
            end++;
        }

        return end;
    }

    /// <summary>Just past the key of an entry whose key is a plain or quoted scalar.</summary>
    public static int KeyEnd(SourceText source, Node entry)
    {
        int at = entry.Span.EntryStart;
        char quote = source[at];
        while (quote is '"' or '\'' && source[at] == quote)
        {
            at = source.SkipQuoted(at, backslashEscapes: quote == '"');
        }

        while (quote is not ('"' or '\'') && at < entry.Span.Start && !(source[at] == ':' && (source.IsBlank(at + 1) || at + 1 == entry.Span.Start)))
        {
            at++;
        }

        return source.SkipSpacesBack(at);
    }

    /// <summary>Just past the colon or dash of an ordinary entry, the marker of a document, or else where the value starts.</summary>
    public static int IndicatorEnd(SourceText source, Node entry) => entry.Span switch
    {
        { EntryStart: int start } when entry.Is(YamlStyle.Root) && IsMarker(source, start, "---") => start + 3,
        { EntryStart: int start } when entry.Is(YamlStyle.AfterDash) => start + 1,
        var span when span.EntryStart == span.Start || entry.Is(YamlStyle.Root | YamlStyle.NoColon) => span.Start,
        _ => source.SkipSpaces(KeyEnd(source, entry)) + 1,
    };

    /// <summary>Where the comment of an entry goes: at the end of the line on which its value starts.</summary>
    public static int CommentPlace(Node entry)
    {
        if (entry.Span.Source is not { } source)
        {
            return -1;
        }

        if (!entry.IsBlockCollection)
        {
            return entry.IsBlockScalar ? BlockHeaderEnd(source, entry.Span.Start) : entry.Is(YamlStyle.Pair) ? entry.Span.End : BracketComments.PlaceOf(entry);
        }

        int place = IndicatorEnd(source, entry);
        while (source.SkipSpaces(place) is var next && next < entry.Span.Start && source[next] is '&' or '!')
        {
            place = SkipProperty(source, next);
        }

        return CommentStyle.Hash.EndsLine(source, place) ? place : entry.Children.IsEmpty ? -1 : CommentPlace(entry.Children[0]);
    }

    // It looks upward, so that the comments at the top of the file are not read again for each document.
    private static bool HasOnlyCommentsAbove(SourceText source, int offset)
    {
        for (int line = source.LineStart(offset); line > 0; line = source.PreviousLine(line))
        {
            if (!CommentStyle.Hash.EndsLine(source, source.PreviousLine(line)))
            {
                return false;
            }
        }

        return true;
    }
}
