namespace DataSelect.Formats;

/// <summary>
/// A comment goes after an element or, if it has child elements or this is its attribute, after its start tag.
/// </summary>
internal sealed class XmlCommentPlaces
{
    // From an attribute to the end of its tag. It is kept, so that the others of that tag need not find the end again.
    private TagRest? _lastTag;

    /// <summary>Where the comment of an entry goes, or -1.</summary>
    public int Of(Node entry)
    {
        if (entry.Span.Source is not { } source)
        {
            return -1;
        }

        XmlForm form = XmlText.FormOf(entry);
        if (form == XmlForm.Attribute)
        {
            return TagEnd(source, entry.Span.End);
        }

        if (form == XmlForm.Other && entry is ListNode { Count: > 0 } repetitions)
        {
            return Of(repetitions[0]);
        }

        // The document has no tags for a comment to follow.
        if (form == XmlForm.Other && entry is not ScalarNode)
        {
            return -1;
        }

        if (entry is MapNode element && XmlShape.HasChildren(element))
        {
            return XmlText.TagEnd(source, entry.Span.EntryStart);
        }

        return XmlText.ElementEnd(entry);
    }

    private int TagEnd(SourceText source, int offset)
    {
        TagRest? tag = _lastTag;
        if (tag is null || !tag.Holds(source, offset))
        {
            tag = new TagRest(source, offset, XmlText.TagEnd(source, offset));
            _lastTag = tag;
        }

        return tag.End;
    }

    private sealed record TagRest(SourceText Source, int Start, int End)
    {
        public bool Holds(SourceText source, int offset) => source == Source && offset >= Start && offset < End;
    }
}
