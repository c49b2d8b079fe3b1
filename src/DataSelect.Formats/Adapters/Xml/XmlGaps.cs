namespace DataSelect.Formats;

/// <summary>The whitespace between the children of an element that was read, which xml:space asks to keep.</summary>
internal static class XmlGaps
{
    /// <summary>A child that is not in the element's text gets what follows the start tag.</summary>
    public static string Before(Node child, Node element)
    {
        SourceText source = element.Span.Source!;
        if (XmlChildOrder.IsWrittenIn(element, child))
        {
            return EndingAt(source, child.Span.EntryStart);
        }

        if (XmlText.IsSelfClosing(element))
        {
            return "";
        }

        return EndingAt(source, source.SkipWhitespace(XmlText.TagEnd(source, element.Span.EntryStart)));
    }

    public static string BeforeEndTag(Node element)
    {
        if (XmlText.IsSelfClosing(element))
        {
            return "";
        }

        return EndingAt(element.Span.Source!, XmlText.ContentEnd(element));
    }

    private static string EndingAt(SourceText source, int end) =>
        MultilineText.Read(source, source.SkipWhitespaceBack(end), end);
}
