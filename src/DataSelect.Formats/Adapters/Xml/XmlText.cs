namespace DataSelect.Formats;

/// <summary>How an XML node is written; kept in <see cref="SourceSpan.Style"/>.</summary>
internal enum XmlForm : byte
{
    /// <summary>An element with an end tag. A map's span is the whole element, a string's only its content.</summary>
    Element,

    /// <summary>An element without an end tag. A string's span is empty, and stands just past the element.</summary>
    SelfClosing,

    /// <summary>An attribute, whose span includes its quotes.</summary>
    Attribute,

    /// <summary>The text of an element that is a map, a list of repetitions, or the document.</summary>
    Other,
}

/// <summary>Finds tags in XML text. It judges nothing, because <c>XmlReader</c> does.</summary>
internal static class XmlText
{
    public const string TextKey = "#text";

    public static bool IsAttribute(string key) => key.StartsWith('-');

    public static bool IsChild(string? key) => key is not null && key != TextKey && !IsAttribute(key);

    public static bool IsSelfClosing(Node element) => element.Span.Style == (byte)XmlForm.SelfClosing;

    /// <summary>Where the next start or end tag begins, past any comments, CDATA and processing instructions.</summary>
    public static int NextTag(SourceText source, int offset)
    {
        while (source.Utf8[offset..].IndexOf((byte)'<') is >= 0 and int found)
        {
            if (source[(offset += found) + 1] is not ('!' or '?'))
            {
                return offset;
            }

            offset = SkipMarkup(source, offset);
        }

        return source.Length;
    }

    /// <summary>Just past the comment, CDATA section, processing instruction or declaration at <paramref name="offset"/>.</summary>
    public static int SkipMarkup(SourceText source, int offset)
    {
        if (source.Has(offset, "<!--") || source.Has(offset, "<![CDATA[") || source.Has(offset, "<?"))
        {
            return source[offset + 1] == '?' ? source.After(offset + 2, "?>"u8) : source.After(offset + 4, source[offset + 2] == '-' ? "-->"u8 : "]]>"u8);
        }

        // A DOCTYPE with an internal subset stops at its "[", and the declarations inside are skipped one by one.
        while (offset < source.Length && source[offset] is not ('>' or '['))
        {
            offset = source[offset] is '"' or '\'' ? source.SkipQuoted(offset, backslashEscapes: false) : offset + 1;
        }

        return Math.Min(offset + 1, source.Length);
    }

    /// <summary>Just past the tag that <paramref name="offset"/> is in.</summary>
    public static int TagEnd(SourceText source, int offset)
    {
        // Tags are too short to repay a vectorized search.
        for (ReadOnlySpan<byte> text = source.Utf8; offset < text.Length && text[offset] != '>';)
        {
            offset = text[offset] is (byte)'"' or (byte)'\'' ? source.SkipQuoted(offset, backslashEscapes: false) : offset + 1;
        }

        return Math.Min(offset + 1, source.Length);
    }

    /// <summary>Just past the name that starts at <paramref name="offset"/>.</summary>
    public static int NameEnd(SourceText source, int offset)
    {
        while (!source.IsBlank(offset) && source[offset] is not ('>' or '/' or '='))
        {
            offset++;
        }

        return offset;
    }

    /// <summary>Just past an element's end tag.</summary>
    public static int ElementEnd(Node element) => element is MapNode || IsSelfClosing(element) ? element.Span.End : TagEnd(element.Span.Source!, element.Span.End);

    /// <summary>Where the end tag of an element that has one starts.</summary>
    public static int ContentEnd(Node element) => element is MapNode ? element.Span.Source!.Utf8[..element.Span.End].LastIndexOf((byte)'<') : element.Span.End;
}
