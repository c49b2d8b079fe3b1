namespace DataSelect.Formats;

/// <summary>Splices changes into elements. Their attributes and their text have splicers of their own.</summary>
internal sealed class XmlSplicer
{
    private readonly EditContext _context;
    private readonly SourceText _source;
    private readonly XmlFileStyle _style;
    private readonly XmlAttributeSplicer _attributes;

    public XmlSplicer(EditContext context)
    {
        _context = context;
        _source = context.Source;
        _style = new XmlFileStyle(context);
        _attributes = new XmlAttributeSplicer(context, _style);
    }

    private XmlNodeWriter Writer => _style.Writer;

    public void EditDocument(Change change)
    {
        EntryPlan plan = XmlChildPlan.For(change);
        if (plan.Count > 0)
        {
            Layout(besideText: false, addsNoSpace: false).Apply(plan);
        }
        else if (plan.InsertedFirst is [EntryChange root])
        {
            Placement place = new(Indent: "", _source.NewLine, Neighbour: null, Offset: 0);
            _context.Insert(_source.Length, Spell(root, place) + _source.NewLine);
        }
    }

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

    private static Node? TextOf(Node element) => ((MapNode)element).GetValueOrDefault(XmlText.TextKey);

    private static bool IsKeptLayout(Node element, Node text) =>
        XmlText.KeepsSpace(element) && XmlContent.IsWhitespace(text.PlainText);

    private static bool HasChildren(Node element) => XmlShape.HasChildren((MapNode)element);

    // Beside text, whitespace is part of the value, but a line break counts as one space however it is indented.
    private EntryLayout Layout(bool besideText, bool addsNoSpace)
    {
        if (addsNoSpace)
        {
            return new XmlInlineLayout(_context)
            {
                EndOf = XmlText.ElementEnd,
                Render = Spell,
                EditInside = EditElement,
            };
        }

        CommentStyle comments = besideText ? CommentStyle.None : XmlFormat.CommentStyle;
        return new LineLayout(_context, comments)
        {
            EndOf = XmlText.ElementEnd,
            Render = Spell,
            EditInside = EditElement,
        };
    }

    private XmlNodeWriter WriterInside(Node element) => Writer with { KeepsSpace = XmlText.KeepsSpace(element) };

    // New elements have no whitespace to preserve, so they are laid out like their neighbours.
    private string Spell(EntryChange entry, Placement place)
    {
        XmlNodeWriter writer = Writer with { Output = new TextOutput(), NewLine = place.NewLine };
        writer.WriteElement(entry.Key!, entry.New!, place.Indent);
        return writer.Output.ToString();
    }

    private void EditElement(EntryChange entry)
    {
        Node element = entry.Old!;
        int nameEnd = XmlText.NameEnd(_source, element.Span.EntryStart);
        if (entry.OldKey is not null)
        {
            Rename(element, nameEnd, entry.Key!);
        }

        if (AsChangeOfMaps(entry) is not { } change)
        {
            return;
        }

        _attributes.Edit((MapNode)change.Old, (MapNode)change.New, nameEnd);
        if (XmlText.IsSelfClosing(element))
        {
            FillSelfClosing(entry.Key!, element, change);
        }
        else
        {
            EditContent(element, change);
        }
    }

    private void Rename(Node element, int nameEnd, string name)
    {
        _context.Replace(element.Span.EntryStart + "<".Length, nameEnd, Writer.Name(name, element));
        if (!XmlText.IsSelfClosing(element))
        {
            int endTagName = XmlText.ContentEnd(element) + "</".Length;
            _context.Replace(endTagName, XmlText.NameEnd(_source, endTagName), name);
        }
    }

    // <a /> becomes <a>content</a>, if it gets any.
    private void FillSelfClosing(string name, Node element, Change change)
    {
        EntryPlan plan = XmlChildPlan.For(change);
        Node? text = TextOf(change.New);
        string content = "";
        if (text is not null)
        {
            content = WriterInside(element).EscapeText(text, old: null, HasChildren(change.New));
        }

        content += SpellFirstChildren(element, plan.InsertedFirst, besideText: text is not null);
        if (content.Length == 0)
        {
            return;
        }

        int tagEnd = XmlText.TagEnd(_source, element.Span.EntryStart);
        int attributesEnd = _source.SkipWhitespaceBack(tagEnd - "/>".Length);
        _context.Replace(attributesEnd, tagEnd, $">{content}</{name}>");
    }

    private void EditContent(Node element, Change change)
    {
        EntryPlan plan = XmlChildPlan.For(change);
        Node? text = TextOf(change.New);
        int start = XmlText.TagEnd(_source, element.Span.EntryStart);
        int end = XmlText.ContentEnd(element);
        bool addsNoSpace = text is not null && XmlText.KeepsSpace(element);
        if (MustRewriteText(element, change, plan, start, end))
        {
            addsNoSpace |= XmlTextSplicer.EndsInBlank(text);
            bool besideChildren = HasChildren(change.New);
            XmlTextSplicer splicer = new(_context, WriterInside(element), plan, besideChildren);
            splicer.Replace(start, end, text, TextOf(change.Old));
            if (XmlTextSplicer.RemovesAllChildren(plan))
            {
                return;
            }
        }

        if (plan.Count > 0)
        {
            Layout(besideText: text is not null, addsNoSpace).Apply(plan);
        }
        else if (!plan.LeavesNothing)
        {
            InsertFirstChildren(element, change, plan.InsertedFirst, end);
        }
    }

    private bool MustRewriteText(Node element, Change change, EntryPlan children, int start, int end)
    {
        Node? text = TextOf(change.New);
        if (TextOf(change.Old)?.PlainText != text?.PlainText)
        {
            return true;
        }

        // Here any whitespace that is left without children is text.
        if (XmlText.KeepsSpace(element))
        {
            return XmlTextSplicer.RemovesAllChildren(children);
        }

        // A line break is text when there are no children, and layout when there are.
        bool gainsOrLosesChildren = HasChildren(change.Old) != HasChildren(change.New);
        if (gainsOrLosesChildren && text is not null && _source.SpansLines(start, end))
        {
            return true;
        }

        // Without its child, <a> <b/> </a> would hold the blanks as text.
        return XmlTextSplicer.RemovesAllChildren(children)
            && !_source.SpansLines(start, children.Written(0).Span.EntryStart);
    }

    private void InsertFirstChildren(Node parent, Change change, IReadOnlyList<EntryChange> children, int endTag)
    {
        bool hadText = TextOf(change.Old) is { } old && !IsKeptLayout(parent, old);
        bool hasText = TextOf(change.New) is not null;
        if (!hadText && !hasText && _source.StartsLine(endTag))
        {
            _context.Insert(_source.LineStart(endTag), SpellOnLines(parent, children));
        }
        else
        {
            _context.Insert(endTag, SpellFirstChildren(parent, children, besideText: hasText));
        }
    }

    /// <summary>What goes directly before the end tag of an element that had no children.</summary>
    private string SpellFirstChildren(Node parent, IReadOnlyList<EntryChange> children, bool besideText)
    {
        if (children.Count == 0)
        {
            return "";
        }

        int start = parent.Span.EntryStart;
        if (besideText || !_source.StartsLine(start))
        {
            Placement inline = new(Indent: null, _source.NewLine, Neighbour: null, start);
            return string.Concat(children.Select(child => Spell(child, inline)));
        }

        // The end tag moves down to a line of its own.
        return _source.NewLineAt(start) + SpellOnLines(parent, children) + _source.IndentAt(start);
    }

    private string SpellOnLines(Node parent, IReadOnlyList<EntryChange> children)
    {
        int start = parent.Span.EntryStart;
        string indent = _source.IndentAt(start) + Writer.Step;
        Placement place = new(indent, _source.NewLineAt(start), Neighbour: null, start);
        return string.Concat(children.Select(child => indent + Spell(child, place) + place.NewLine));
    }
}
