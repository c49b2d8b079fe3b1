namespace DataSelect.Formats;

/// <summary>Where the tags, children and remarks of an element stand in a well-formed text.</summary>
internal sealed class XmlOutline
{
    public XmlOutline(SourceText text, int start)
    {
        Limits.EnsureStack();
        Start = start;
        ContentStart = XmlText.TagEnd(text, start);
        ContentEnd = ContentStart;
        End = ContentStart;
        if (text.Has(ContentStart - "/>".Length, "/>"))
        {
            return;
        }

        int at = text.SkipWhitespace(ContentStart);
        while (at < text.Length && !XmlText.IsEndTag(text, at))
        {
            at = text.SkipWhitespace(ReadPart(text, at));
        }

        ContentEnd = at;
        End = XmlText.TagEnd(text, at);
    }

    public int Start { get; }

    public int ContentStart { get; }

    public int ContentEnd { get; }

    public int End { get; }

    /// <summary>Whether the content has text, which makes the whitespace in it data.</summary>
    public bool HasText { get; private set; }

    /// <summary>The children, comments and processing instructions. Only a child has an outline.</summary>
    public List<(int Start, int End, XmlOutline? Child)> Parts { get; } = [];

    private int ReadPart(SourceText text, int start)
    {
        if (text[start] != '<')
        {
            HasText = true;
            int distance = text.Utf8[start..].IndexOf((byte)'<');
            return distance < 0 ? text.Length : start + distance;
        }

        if (text.Has(start, XmlText.CDataOpen))
        {
            HasText = true;
            return XmlText.SkipMarkup(text, start);
        }

        XmlOutline? child = XmlText.IsTag(text, start) ? new XmlOutline(text, start) : null;
        int end = child?.End ?? XmlText.SkipMarkup(text, start);
        Parts.Add((start, end, child));
        return end;
    }
}
