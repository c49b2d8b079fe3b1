namespace DataSelect.Formats;

/// <summary>Splices changes into elements. Their attributes and their content have splicers of their own.</summary>
internal sealed class XmlSplicer
{
    private readonly EditContext _context;
    private readonly SourceText _source;
    private readonly XmlAttributeSplicer _attributes;
    private readonly XmlContentSplicer _content;
    private readonly XmlReplacer _replacer;

    public XmlSplicer(EditContext context, XmlEditState state)
    {
        _context = context;
        _source = context.Source;
        Style = new XmlFileStyle(context, new XmlTransplanter(context, state));
        _attributes = new XmlAttributeSplicer(context, Style);
        _content = new XmlContentSplicer(context, Style, state.Places, EditElement);
        _replacer = new XmlReplacer(context, Style);
    }

    public XmlFileStyle Style { get; }

    public void EditDocument(Change change) => _content.EditDocument(change);

    public void EditElement(EntryChange entry, Node? parent = null)
    {
        (string name, Node element) = (entry.Key!, entry.Old!);
        if (entry.Inner is not null && _replacer.TryReplace(name, element, entry.New!, parent))
        {
            return;
        }

        int nameEnd = XmlText.NameEnd(_source, element.Span.EntryStart);
        if (entry.OldKey is not null)
        {
            Rename(element, nameEnd, name);
        }

        if (AsChangeOfMaps(entry) is not { } change)
        {
            return;
        }

        _attributes.Edit(change, nameEnd);
        if (MayBringContent(change) && _replacer.TryReplaceContent(name, element, (MapNode)change.New, parent))
        {
            return;
        }

        if (XmlText.IsSelfClosing(element))
        {
            _content.FillSelfClosing(name, element, change);
        }
        else
        {
            _content.Edit(element, change);
        }
    }

    // Finding whose content an element has is costly, and needless where nothing in it comes from another place.
    private static bool MayBringContent(Change change) => change.Entries!.Any(MayArrive);

    private static bool MayArrive(EntryChange entry) =>
        entry.New is ListNode || (XmlText.IsFromXml(entry.New!) && entry.New!.Span != entry.Old?.Span);

    // An element that is only text, or becomes that, is compared as a map too, so that its tags and comments stay.
    private static Change? AsChangeOfMaps(EntryChange element)
    {
        if (element.Inner is { Entries: null } replacement)
        {
            return Change.Between(AsMap(element.Old!), AsMap(element.New!), replacement.Path);
        }

        return element.Inner;
    }

    private static MapNode AsMap(Node element)
    {
        if (element is MapNode map)
        {
            return map;
        }

        if (element.PlainText.Length == 0)
        {
            return MapNode.Empty;
        }

        return MapNode.Empty.With(XmlText.TextKey, element);
    }

    private void Rename(Node element, int nameEnd, string name)
    {
        _context.Replace(element.Span.EntryStart + "<".Length, nameEnd, Style.Writer.Name(name, element));
        if (!XmlText.IsSelfClosing(element))
        {
            int endTagName = XmlText.ContentEnd(element) + "</".Length;
            _context.Replace(endTagName, XmlText.NameEnd(_source, endTagName), name);
        }
    }
}
