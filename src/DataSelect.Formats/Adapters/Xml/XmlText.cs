namespace DataSelect.Formats;

/// <summary>Finds tags in XML text. It judges nothing, because <c>XmlReader</c> does.</summary>
internal static class XmlText
{
    public const string TextKey = "#text";
    public const string CDataOpen = "<![CDATA[";
    public const string CDataClose = "]]>";

    // Added to the form of an element that is under xml:space="preserve".
    private const byte KeepsSpaceFlag = 0b1_0000;

    public static byte StyleOf(XmlForm form, bool keepsSpace) => (byte)((int)form | (keepsSpace ? KeepsSpaceFlag : 0));

    public static XmlForm FormOf(Node node) => (XmlForm)(node.Span.Style & ~KeepsSpaceFlag);

    public static bool IsFromXml(Node node) => node.Span.Source?.Format is XmlFormat;

    /// <summary>Whether an element was read under <c>xml:space="preserve"</c>.</summary>
    public static bool KeepsSpace(Node element) => IsFromXml(element) && (element.Span.Style & KeepsSpaceFlag) != 0;

    /// <summary>Whether a node is the root of an XML text, which holds the root element.</summary>
    public static bool IsDocument(Node node) => node is MapNode && IsFromXml(node) && FormOf(node) == XmlForm.Other;

    /// <summary>Whether a node is one element that was read from XML, or an edited form of one.</summary>
    public static bool IsElement(Node node) =>
        node is not ListNode && IsFromXml(node) && FormOf(node) is XmlForm.Element or XmlForm.SelfClosing;

    public static bool IsSelfClosing(Node element) => FormOf(element) == XmlForm.SelfClosing;

    /// <summary>Whether a start or end tag begins here, and not text or other markup.</summary>
    public static bool IsTag(SourceText source, int offset) =>
        source[offset] == '<' && source[offset + 1] is not ('!' or '?');

    public static bool IsEndTag(SourceText source, int offset) => source.Has(offset, "</");

    public static bool FitsInCData(string text) =>
        !text.Contains(CDataClose, StringComparison.Ordinal) && !text.Contains('\r', StringComparison.Ordinal);

    /// <summary>A parser reads each line end of XML as LF, so any may stand for another.</summary>
    public static string WithLineEnds(string xml, string newLine) =>
        MultilineText.Spell(xml.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'), newLine);

    /// <summary>The name that an element or an attribute has in its source.</summary>
    public static string NameOf(Node node) => NameOfTag(node.Span.Source!, node.Span.EntryStart);

    public static string NameOfTag(SourceText source, int start)
    {
        int nameStart = source[start] == '<' ? start + 1 : start;
        return source.Slice(nameStart, NameEnd(source, nameStart));
    }

    /// <summary>Where the next start or end tag begins, past any comments, CDATA and processing instructions.</summary>
    public static int NextTag(SourceText source, int offset)
    {
        while (true)
        {
            int found = source.Utf8[offset..].IndexOf((byte)'<');
            if (found < 0)
            {
                return source.Length;
            }

            offset += found;
            if (IsTag(source, offset))
            {
                return offset;
            }

            offset = SkipMarkup(source, offset);
        }
    }

    /// <summary>Where each comment, CDATA section, processing instruction and declaration in a range starts.</summary>
    public static IEnumerable<int> MarkupIn(SourceText source, int start, int end)
    {
        while (start < end)
        {
            int distance = source.Utf8[start..end].IndexOf((byte)'<');
            if (distance < 0)
            {
                yield break;
            }

            start += distance;
            if (IsTag(source, start))
            {
                start++;
                continue;
            }

            yield return start;
            start = SkipMarkup(source, start);
        }
    }

    /// <summary>Just past the comment, CDATA section, processing instruction or declaration that starts here.</summary>
    public static int SkipMarkup(SourceText source, int offset)
    {
        if (source.Has(offset, "<!--"))
        {
            return source.After(offset + "<!--".Length, "-->"u8);
        }

        if (source.Has(offset, CDataOpen))
        {
            return source.After(offset + CDataOpen.Length, "]]>"u8);
        }

        if (source.Has(offset, "<?"))
        {
            return source.After(offset + "<?".Length, "?>"u8);
        }

        // A DOCTYPE with an internal subset stops at its "[", and the declarations inside are skipped one by one.
        while (offset < source.Length && source[offset] is not ('>' or '['))
        {
            if (QuotedText.IsQuote(source[offset]))
            {
                offset = source.SkipQuoted(offset, backslashEscapes: false);
            }
            else
            {
                offset++;
            }
        }

        return Math.Min(offset + 1, source.Length);
    }

    /// <summary>Just past the tag that <paramref name="offset"/> is in.</summary>
    public static int TagEnd(SourceText source, int offset)
    {
        // Tags are too short to repay a vectorized search.
        ReadOnlySpan<byte> text = source.Utf8;
        while (offset < text.Length && text[offset] != '>')
        {
            if (text[offset] is (byte)'"' or (byte)'\'')
            {
                offset = source.SkipQuoted(offset, backslashEscapes: false);
            }
            else
            {
                offset++;
            }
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

    /// <summary>Just past the element whose start tag begins here.</summary>
    public static int SkipElement(SourceText source, int offset)
    {
        int depth = 0;
        while (true)
        {
            int end = TagEnd(source, offset);
            if (IsEndTag(source, offset))
            {
                depth--;
            }
            else if (!source.Has(end - "/>".Length, "/>"))
            {
                depth++;
            }

            if (depth == 0 || end == source.Length)
            {
                return end;
            }

            offset = NextTag(source, end);
        }
    }

    /// <summary>Just past the last attribute of an element, or past its name.</summary>
    public static int AttributesEnd(Node element)
    {
        SourceText source = element.Span.Source!;
        string close = IsSelfClosing(element) ? "/>" : ">";
        return source.SkipWhitespaceBack(TagEnd(source, element.Span.EntryStart) - close.Length);
    }

    /// <summary>Just past an element's end tag.</summary>
    public static int ElementEnd(Node element)
    {
        if (SpansTags(element) || IsSelfClosing(element))
        {
            return element.Span.End;
        }

        return TagEnd(element.Span.Source!, element.Span.End);
    }

    /// <summary>Where the end tag of an element that has one starts.</summary>
    public static int ContentEnd(Node element)
    {
        if (SpansTags(element))
        {
            return element.Span.Source!.Utf8[..element.Span.End].LastIndexOf((byte)'<');
        }

        return element.Span.End;
    }

    // An element that was only text when it was read keeps the span of that text, even once it is a map.
    private static bool SpansTags(Node element) => element.Span.Start == element.Span.EntryStart && element is MapNode;
}
