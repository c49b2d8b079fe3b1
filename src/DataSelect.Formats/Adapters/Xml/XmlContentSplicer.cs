namespace DataSelect.Formats;

/// <summary>Splices changes into what stands between the tags of an element.</summary>
/// <param name="context">The edit.</param>
/// <param name="style">The style of its text.</param>
/// <param name="places">Where children were asked to go.</param>
/// <param name="editChild">Splices the changes inside a child that survives, given its parent.</param>
internal sealed class XmlContentSplicer(
    EditContext context, XmlFileStyle style, XmlAskedPlaces places, Action<EntryChange, Node?> editChild)
{
    private readonly SourceText _source = context.Source;

    public void EditDocument(Change change)
    {
        EntryPlan plan = XmlChildPlan.For(change, places, context);
        if (plan.Count > 0)
        {
            Layout(parent: null, besideText: false, addsNoSpace: false).Apply(plan);
        }
        else if (plan.InsertedFirst is [EntryChange root])
        {
            Placement place = new(Indent: "", _source.NewLine, Neighbour: null, Offset: 0);
            context.Insert(_source.Length, NewChildrenOf(parent: null).Spell(root, place) + _source.NewLine);
        }
    }

    /// <summary>Gives an element an end tag, if it gets any content.</summary>
    public void FillSelfClosing(string name, Node element, Change change)
    {
        EntryPlan plan = XmlChildPlan.For(change, places, context);
        Node? text = TextOf(change.New);
        string content = "";
        if (text is not null)
        {
            content = style.WriterInside(element).Text(text, old: null, HasChildren(change.New));
        }

        content += NewChildrenOf(element).SpellFirst(plan.InsertedFirst, besideText: text is not null);
        if (content.Length == 0)
        {
            return;
        }

        context.Replace(XmlText.AttributesEnd(element), XmlText.ElementEnd(element), $">{content}</{name}>");
    }

    public void Edit(Node element, Change change)
    {
        if (TryEditChildrenInPlace(element, change))
        {
            return;
        }

        EntryPlan plan = XmlChildPlan.For(change, places, context);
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
            XmlTextSplicer splicer = new(context, style.WriterInside(element), plan, besideChildren);
            splicer.Replace(start, end, text, TextOf(change.Old));
            if (XmlTextSplicer.RemovesAllChildren(plan))
            {
                return;
            }
        }

        if (text is not null)
        {
            plan.OfferInserted(entry => NewChildrenOf(element).TryInsertAfterText(entry, places));
        }
        else if (plan.HasInserted)
        {
            NewChildrenOf(element).InsertPastComments(plan);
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

    private static Node? TextOf(Node element) => ((MapNode)element).GetValueOrDefault(XmlText.TextKey);

    private static bool IsKeptLayout(Node element, Node text) =>
        XmlText.KeepsSpace(element) && XmlContent.IsWhitespace(text.PlainText);

    private static bool HasChildren(Node element) => XmlShape.HasChildren((MapNode)element);

    // Most elements of an edit only lead to a change further down, and need neither a plan nor a layout.
    private bool TryEditChildrenInPlace(Node element, Change change)
    {
        if (change.New.Span != element.Span || !EntryPlan.IsInPlace(change))
        {
            return false;
        }

        IReadOnlyList<EntryChange> entries = change.Entries!;
        if (!entries.All(entry => StaysInPlace(entry, element)))
        {
            return false;
        }

        foreach (EntryChange entry in entries)
        {
            if (entry.Inner is not null && XmlShape.IsChild(entry.Key))
            {
                Limits.EnsureStack();
                editChild(entry, element);
            }
        }

        return true;
    }

    private bool StaysInPlace(EntryChange entry, Node element)
    {
        if (entry.Key == XmlText.TextKey || entry.Old is ListNode || entry.New is ListNode)
        {
            return false;
        }

        return places.Find(entry, element, context) is null;
    }

    // Beside text, whitespace is part of the value, but a line break counts as one space however it is indented.
    private EntryLayout Layout(Node? parent, bool besideText, bool addsNoSpace)
    {
        if (addsNoSpace)
        {
            return new XmlInlineLayout(context)
            {
                EndOf = XmlText.ElementEnd,
                Render = NewChildrenOf(parent).Spell,
                EditInside = entry => editChild(entry, parent),
            };
        }

        CommentStyle comments = besideText ? CommentStyle.None : XmlFormat.CommentStyle;
        return new LineLayout(context, comments)
        {
            EndOf = XmlText.ElementEnd,
            Render = NewChildrenOf(parent).Spell,
            EditInside = entry => editChild(entry, parent),
        };
    }

    private XmlNewChildren NewChildrenOf(Node? parent) => new(context, style, parent);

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

        XmlMixedSplicer splicer = new(context, style.WriterInside(element));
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
        bool followsComment = !XmlText.KeepsSpace(parent)
            && _source.Utf8[.._source.SkipWhitespaceBack(endTag)].EndsWith("-->"u8);
        if ((!hadText || followsComment) && !hasText && _source.StartsLine(endTag))
        {
            context.Insert(_source.LineStart(endTag), NewChildrenOf(parent).SpellOnLines(children));
        }
        else
        {
            context.Insert(endTag, NewChildrenOf(parent).SpellFirst(children, besideText: hasText));
        }
    }
}
