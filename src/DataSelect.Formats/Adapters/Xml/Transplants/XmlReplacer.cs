namespace DataSelect.Formats;

/// <summary>Puts an element that has a text of its own, or its content, in the place of a written one.</summary>
/// <remarks>Each method returns false, and changes nothing, when the element is to be edited piece by piece.</remarks>
internal sealed class XmlReplacer(EditContext context, XmlFileStyle style)
{
    private readonly SourceText _source = context.Source;

    /// <summary>Replaces the whole element, unless that would lose a comment inside it.</summary>
    public bool TryReplace(string name, Node old, Node value, Node? parent)
    {
        if (!XmlText.IsElement(value) || value.Span == old.Span || RemarksMissingFrom(value, old).Any())
        {
            return false;
        }

        XmlNodeWriter writer = style.WriterAt(name, old, parent);
        if (style.Transplanter.Element(name, value, IndentOf(old), writer) is not { } text)
        {
            return false;
        }

        context.Replace(old.Span.EntryStart, XmlText.ElementEnd(old), text);
        return true;
    }

    /// <summary>Replaces what follows the attributes, if only the text of another element tells its order.</summary>
    public bool TryReplaceContent(string name, Node old, MapNode value, Node? parent)
    {
        MapNode? owner = style.Ancestry.OwnerOfContent(value, old);

        // An element that is only interleaved can bring its order by itself, and leaves the comments in their places.
        if (owner is null || owner.Span == old.Span || (owner.Span == value.Span && !XmlShape.IsMixed(owner)))
        {
            return false;
        }

        XmlNodeWriter writer = style.WriterAt(name, old, parent);
        if (style.Transplanter.Element(name, XmlAncestry.Rejoin(owner, value), IndentOf(old), writer) is not { } text)
        {
            return false;
        }

        SourceText element = new(text);
        string remarks = string.Concat(RemarksMissingFrom(owner, old));
        string content = remarks + element.Slice(XmlText.TagEnd(element, 0), element.Utf8.LastIndexOf((byte)'<'));
        if (XmlText.IsSelfClosing(old))
        {
            context.Replace(XmlText.AttributesEnd(old), XmlText.ElementEnd(old), $">{content}</{name}>");
        }
        else
        {
            context.Replace(XmlText.TagEnd(_source, old.Span.EntryStart), XmlText.ContentEnd(old), content);
        }

        return true;
    }

    private static IEnumerable<string> RemarksMissingFrom(Node value, Node old) =>
        RemarksIn(old).Any() ? RemarksIn(old).Except(RemarksIn(value)) : [];

    private static IEnumerable<string> RemarksIn(Node element)
    {
        SourceText source = element.Span.Source!;
        return XmlText.MarkupIn(source, element.Span.EntryStart, element.Span.End)
            .Where(start => !source.Has(start, XmlText.CDataOpen))
            .Select(start => source.Slice(start, XmlText.SkipMarkup(source, start)));
    }

    private string? IndentOf(Node old)
    {
        int start = old.Span.EntryStart;
        bool hasLines = _source.StartsLine(start) || _source.LineEnd(start) < old.Span.End;
        return hasLines ? _source.IndentAt(start) : null;
    }
}
