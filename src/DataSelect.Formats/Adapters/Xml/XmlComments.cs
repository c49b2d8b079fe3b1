namespace DataSelect.Formats;

/// <summary>
/// A comment goes after an element or, if it has child elements or this is its attribute, after its start tag.
/// </summary>
internal sealed class XmlComments() : EntryComments(XmlFormat.CommentStyle)
{
    // From an attribute to the end of its tag. It is kept, so that the others of that tag need not find the end again.
    private TagRest? _lastTag;

    public override bool IsEntry(Node node, bool isRoot) =>
        !isRoot && XmlText.FormOf(node) is XmlForm.Element or XmlForm.SelfClosing;

    public override int EndOf(Node entry) => XmlText.ElementEnd(entry);

    public override bool HoldsText(Node container)
    {
        if (container is not MapNode element || !XmlShape.HasChildren(element))
        {
            return false;
        }

        return element.ContainsKey(XmlText.TextKey) || XmlText.KeepsSpace(element);
    }

    // Only CDATA and instructions can hold what looks like a comment.
    public override IEnumerable<SourceSpan> Scan(Outline outline)
    {
        SourceText source = outline.Source;
        int at = source.After(0, "<"u8);
        while (at < source.Length)
        {
            int start = at - 1;
            int commentEnd = Style.SkipComment(source, start);
            if (commentEnd > start)
            {
                yield return CommentScanner.SpanOf(source, start, commentEnd);
                at = commentEnd;
            }
            else if (source.Has(start, "<![CDATA["))
            {
                at = source.After(at, "]]>"u8);
            }
            else if (source.Has(start, "<?"))
            {
                at = source.After(at, "?>"u8);
            }

            at = source.After(at, "<"u8);
        }
    }

    public override int PlaceOf(Node entry)
    {
        if (entry.Span.Source is not { } source)
        {
            return NoPlace;
        }

        XmlForm form = XmlText.FormOf(entry);
        if (form == XmlForm.Attribute)
        {
            return PlaceOfAttribute(source, entry.Span.End);
        }

        if (form == XmlForm.Other && entry is ListNode { Count: > 0 } repetitions)
        {
            return PlaceOf(repetitions[0]);
        }

        // The document has no tags for a comment to follow.
        if (form == XmlForm.Other && entry is not ScalarNode)
        {
            return NoPlace;
        }

        if (entry is MapNode element && XmlShape.HasChildren(element))
        {
            return XmlText.TagEnd(source, entry.Span.EntryStart);
        }

        return XmlText.ElementEnd(entry);
    }

    // Inside an element that holds only text, the blank before a comment would be more of that text.
    private static int PlaceAfterTag(SourceText source, int tagEnd)
    {
        int next = XmlText.NextTag(source, tagEnd);
        bool isSelfClosing = source[tagEnd - 2] == '/';
        bool hasText = XmlFormat.CommentStyle.SkipTrivia(source, tagEnd) < next;
        return !isSelfClosing && hasText && source[next + 1] == '/' ? XmlText.TagEnd(source, next) : tagEnd;
    }

    private int PlaceOfAttribute(SourceText source, int offset)
    {
        TagRest? tag = _lastTag;
        if (tag is null || !tag.Holds(source, offset))
        {
            int end = XmlText.TagEnd(source, offset);
            tag = new TagRest(source, offset, end, PlaceAfterTag(source, end));
            _lastTag = tag;
        }

        return tag.Place;
    }

    private sealed record TagRest(SourceText Source, int Start, int End, int Place)
    {
        public bool Holds(SourceText source, int offset) => source == Source && offset >= Start && offset < End;
    }
}
