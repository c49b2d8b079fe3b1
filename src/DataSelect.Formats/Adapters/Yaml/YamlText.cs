namespace DataSelect.Formats;

/// <summary>Finds the parts of a written YAML entry that its span does not give.</summary>
internal static class YamlText
{
    public const string StartMarker = "---";
    public const string EndMarker = "...";
    public const int MarkerLength = 3;

    private const int NoPlace = -1;

    private static ReadOnlySpan<byte> ByteOrderMark => "\uFEFF"u8;

    extension(Node node)
    {
        /// <summary>Whether the node has any of these styles.</summary>
        public bool Is(YamlStyle style) => ((YamlStyle)node.Span.Style & style) != 0;

        public bool IsBlockScalar => node is ScalarNode && node.Is(YamlStyle.Block);

        public bool IsBlockCollection => node is not ScalarNode && node.Is(YamlStyle.Block);

        public bool IsAlias => node.Hints.HasFlag(NodeHints.Alias);

        /// <summary>Whether a merge key supplies this entry, so that it is not written in its map.</summary>
        public bool IsMerged => node.Hints.HasFlag(NodeHints.Inherited);
    }

    /// <summary>Whether the <c>---</c> that starts a document stands here. A byte order mark may precede it.</summary>
    public static bool IsStartMarker(SourceText source, int offset)
    {
        if (!HasMarker(source, offset, StartMarker))
        {
            return false;
        }

        if (source.Utf8[..offset].EndsWith(ByteOrderMark))
        {
            offset -= ByteOrderMark.Length;
        }

        return IsLineStart(source, offset);
    }

    /// <summary>Whether the <c>...</c> that ends a document stands here.</summary>
    public static bool IsEndMarker(SourceText source, int offset) =>
        HasMarker(source, offset, EndMarker) && IsLineStart(source, offset);

    /// <summary>Just past a byte order mark that stands before the marker of a document, or else that offset.</summary>
    public static int SkipByteOrderMark(SourceText source, int offset)
    {
        if (source[offset] != ByteOrderMark[0] || !source.Utf8[offset..].StartsWith(ByteOrderMark))
        {
            return offset;
        }

        int after = offset + ByteOrderMark.Length;
        return IsStartMarker(source, after) ? after : offset;
    }

    /// <summary>One document of a stream, with its comments, but without a marker that stands alone.</summary>
    public static ReadOnlyMemory<byte> DocumentText(Node root)
    {
        SourceText source = root.Span.Source!;
        int start = 0;
        if (!HasOnlyCommentsAbove(WithoutActions(source, root), root.Span.EntryStart))
        {
            start = SkipByteOrderMark(source, source.LineStart(root.Span.EntryStart));
        }

        if (IsStartMarker(source, start) && source.IsBlankLine(start + MarkerLength))
        {
            start = source.NextLine(start);
        }

        int end = source.NextLine(root.Span.End);
        while (end < source.Length && !IsMarkerLine(source, end))
        {
            end = source.NextLine(end);
        }

        return source.Memory[start..end];
    }

    /// <summary>Just past an anchor, alias or tag.</summary>
    public static int SkipProperty(SourceText source, int offset)
    {
        if (source.Has(offset, "!<"))
        {
            return source.After(offset, ">"u8);
        }

        bool isTag = source[offset] == '!';
        while (!EndsProperty(source, offset, isTag))
        {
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

    /// <summary>The <c>|</c> or <c>&gt;</c> of a block scalar, with its indicators.</summary>
    public static string BlockHeader(SourceText source, Node block) =>
        source.Slice(block.Span.Start, BlockHeaderEnd(source, block.Span.Start));

    /// <summary>Whether the header of a block scalar says how deep its lines stand.</summary>
    public static bool StatesIndent(SourceText source, Node block) => BlockHeader(source, block).Any(char.IsAsciiDigit);

    /// <summary>Whether the lines from an offset on would end a block scalar whose entry has this column.</summary>
    public static bool EndsBlockScalar(SourceText source, int offset, int indent)
    {
        int nextText = source.SkipWhitespace(offset);
        if (source[nextText] is '#' or '{' && source.Column(nextText) > indent)
        {
            return false;
        }

        int nextTextLine = source.LineStart(nextText);
        for (int line = source.LineStart(offset); line < nextTextLine; line = source.NextLine(line))
        {
            int blankWidth = source.LineEnd(line) - line;
            if (blankWidth > indent)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The column of the first text in a block scalar, or null when it has none.</summary>
    public static int? BlockContentIndent(SourceText source, Node block)
    {
        int firstText = source.SkipWhitespace(source.LineEnd(block.Span.Start));
        return firstText < block.Span.End ? source.Column(firstText) : null;
    }

    /// <summary>The column of an entry's key or dash.</summary>
    public static int EntryIndent(SourceText source, Node entry) =>
        entry.Is(YamlStyle.Root) ? 0 : source.Column(entry.Span.EntryStart);

    /// <summary>Just past the key of an entry whose key is a plain or quoted scalar.</summary>
    public static int KeyEnd(SourceText source, Node entry)
    {
        source = WithoutActions(source, entry);
        int start = entry.Span.EntryStart;
        if (source[start] is '"' or '\'')
        {
            return source.SkipSpacesBack(SkipQuotedKey(source, start));
        }

        return source.SkipSpacesBack(FindColon(source, start, valueStart: entry.Span.Start));
    }

    /// <summary>Just past an ordinary entry's colon or dash, or a document's marker; else the value's start.</summary>
    public static int IndicatorEnd(SourceText source, Node entry)
    {
        SourceSpan span = entry.Span;
        if (entry.Is(YamlStyle.Root) && IsStartMarker(source, span.EntryStart))
        {
            return span.EntryStart + MarkerLength;
        }

        if (entry.Is(YamlStyle.AfterDash))
        {
            return span.EntryStart + 1;
        }

        if (span.EntryStart == span.Start || entry.Is(YamlStyle.Root | YamlStyle.NoColon))
        {
            return span.Start;
        }

        int colon = source.SkipSpaces(KeyEnd(source, entry));
        return colon + 1;
    }

    /// <summary>Where an entry's comment goes: at the end of the line on which its value starts. -1 if none.</summary>
    public static int CommentPlace(Node entry)
    {
        if (entry.Span.Source is not { } source)
        {
            return NoPlace;
        }

        if (entry.IsBlockScalar)
        {
            return BlockHeaderEnd(source, entry.Span.Start);
        }

        if (!entry.IsBlockCollection)
        {
            return entry.Is(YamlStyle.Pair) ? entry.Span.End : BracketComments.PlaceOf(entry);
        }

        source = WithoutActions(source, entry);
        int place = SkipPropertiesInLine(source, IndicatorEnd(source, entry), valueStart: entry.Span.Start);
        if (CommentStyle.Hash.EndsLine(source, place))
        {
            return place;
        }

        // As in "- a: 1", the collection shares its line with its first entry.
        return entry.Children.IsEmpty ? NoPlace : CommentPlace(entry.Children[0]);
    }

    // The actions of a template can hold colons and quotes, which would mislead a scan.
    private static SourceText WithoutActions(SourceText source, Node node) =>
        YamlLayout.Of(node)?.Template?.Masked ?? source;

    private static bool HasMarker(SourceText source, int offset, string marker) =>
        source.Has(offset, marker) && source.IsBlank(offset + MarkerLength);

    private static bool IsLineStart(SourceText source, int offset) => offset == 0 || source.IsLineEnd(offset - 1);

    private static bool IsMarkerLine(SourceText source, int line) =>
        IsStartMarker(source, SkipByteOrderMark(source, line)) || IsEndMarker(source, line);

    // As in YAML 1.1, YamlDotNet reads square brackets and commas as parts of a tag: "[!t[x] a]" has the tag "!t[x]".
    // A comma that ends its line is the exception: "[!t,\n a]" has the tag "!t".
    private static bool EndsProperty(SourceText source, int offset, bool isTag) => source[offset] switch
    {
        '{' or '}' => true,
        '[' or ']' => !isTag,
        ',' => !isTag || source.IsLineEnd(offset + 1),
        _ => source.IsBlank(offset),
    };

    private static int SkipPropertiesInLine(SourceText source, int offset, int valueStart)
    {
        int next = source.SkipSpaces(offset);
        while (next < valueStart && source[next] is '&' or '!')
        {
            offset = SkipProperty(source, next);
            next = source.SkipSpaces(offset);
        }

        return offset;
    }

    // A doubled quote, as in 'it''s', looks like two quoted parts in a row.
    private static int SkipQuotedKey(SourceText source, int offset)
    {
        char quote = source[offset];
        while (source[offset] == quote)
        {
            offset = source.SkipQuoted(offset, backslashEscapes: quote == '"');
        }

        return offset;
    }

    // A plain key can hold colons, as "a:b" does. It ends at the one that a blank or the value follows.
    private static int FindColon(SourceText source, int offset, int valueStart)
    {
        while (offset < valueStart)
        {
            if (source[offset] == ':' && (source.IsBlank(offset + 1) || offset + 1 == valueStart))
            {
                break;
            }

            offset++;
        }

        return offset;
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
