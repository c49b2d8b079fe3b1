namespace DataSelect.Formats;

/// <summary>Splices changes into elements. Their attributes and their text have splicers of their own.</summary>
internal sealed class XmlSplicer
{
    private readonly EditContext _context;
    private readonly SourceText _source;
    private readonly XmlAttributeSplicer _attributes;
    private readonly XmlReplacer _replacer;

    /// <param name="context">The text to splice.</param>
    /// <param name="donors">The splicers of the texts that this edit takes elements from.</param>
    public XmlSplicer(EditContext context, Dictionary<EditContext, XmlSplicer> donors)
    {
        _context = context;
        _source = context.Source;
        Style = new XmlFileStyle(context, new XmlTransplanter(context, donors));
        _attributes = new XmlAttributeSplicer(context, Style);
        _replacer = new XmlReplacer(context, Style);
    }

    public XmlFileStyle Style { get; }

    public void EditDocument(Change change)
    {
        EntryPlan plan = XmlChildPlan.For(change);
        if (plan.Count > 0)
        {
            Layout(parent: null, besideText: false, addsNoSpace: false).Apply(plan);
        }
        else if (plan.InsertedFirst is [EntryChange root])
        {
            Placement place = new(Indent: "", _source.NewLine, Neighbour: null, Offset: 0);
            _context.Insert(_source.Length, NewChildrenOf(parent: null).Spell(root, place) + _source.NewLine);
        }
    }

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
        if (_replacer.TryReplaceContent(name, element, (MapNode)change.New, parent))
        {
            return;
        }

        if (XmlText.IsSelfClosing(element))
        {
            FillSelfClosing(name, element, change);
        }
        else
        {
            EditContent(element, change);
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
    private EntryLayout Layout(Node? parent, bool besideText, bool addsNoSpace)
    {
        if (addsNoSpace)
        {
            return new XmlInlineLayout(_context)
            {
                EndOf = XmlText.ElementEnd,
                Render = NewChildrenOf(parent).Spell,
                EditInside = entry => EditElement(entry, parent),
            };
        }

        CommentStyle comments = besideText ? CommentStyle.None : XmlFormat.CommentStyle;
        return new LineLayout(_context, comments)
        {
            EndOf = XmlText.ElementEnd,
            Render = NewChildrenOf(parent).Spell,
            EditInside = entry => EditElement(entry, parent),
        };
    }

    private XmlNewChildren NewChildrenOf(Node? parent) => new(_context, Style, parent);

    private void Rename(Node element, int nameEnd, string name)
    {
        _context.Replace(element.Span.EntryStart + "<".Length, nameEnd, Style.Writer.Name(name, element));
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
            content = Style.WriterInside(element).Text(text, old: null, HasChildren(change.New));
        }

        content += NewChildrenOf(element).SpellFirst(plan.InsertedFirst, besideText: text is not null);
        if (content.Length == 0)
        {
            return;
        }

        _context.Replace(XmlText.AttributesEnd(element), XmlText.ElementEnd(element), $">{content}</{name}>");
    }

    private void EditContent(Node element, Change change)
    {
        EntryPlan plan = XmlChildPlan.For(change);
        Node? text = TextOf(change.New);
        int start = XmlText.TagEnd(_source, element.Span.EntryStart);
        int end = XmlText.ContentEnd(element);
        bool addsNoSpace = text is not null && XmlText.KeepsSpace(element);
        if (EditMixedText(element, change) is { } mixed)
        {
            addsNoSpace |= mixed.JoinsLines;
        }
        else if (MustRewriteText(element, change, plan, start, end))
        {
            addsNoSpace |= XmlTextSplicer.EndsInBlank(text);
            bool besideChildren = HasChildren(change.New);
            XmlTextSplicer splicer = new(_context, Style.WriterInside(element), plan, besideChildren);
            splicer.Replace(start, end, text, TextOf(change.Old));
            if (XmlTextSplicer.RemovesAllChildren(plan))
            {
                return;
            }
        }

        if (plan.Count > 0)
        {
            Layout(element, besideText: text is not null, addsNoSpace).Apply(plan);
        }
        else if (!plan.LeavesNothing)
        {
            InsertFirstChildren(element, change, plan.InsertedFirst, end);
        }
    }

    /// <summary>Null unless the text stands among children and could be changed in its places.</summary>
    private XmlMixedSplicer? EditMixedText(Node element, Change change)
    {
        if (TextOf(change.Old) is not { } old || TextOf(change.New) is not { } text || old == text)
        {
            return null;
        }

        if (!HasChildren(change.Old) || !HasChildren(change.New) || old.PlainText == text.PlainText)
        {
            return null;
        }

        XmlMixedSplicer splicer = new(_context, Style.WriterInside(element));
        return splicer.TryEdit(element, old, text) ? splicer : null;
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
            _context.Insert(_source.LineStart(endTag), NewChildrenOf(parent).SpellOnLines(children));
        }
        else
        {
            _context.Insert(endTag, NewChildrenOf(parent).SpellFirst(children, besideText: hasText));
        }
    }
}
