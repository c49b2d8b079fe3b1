namespace DataSelect.Formats;

/// <summary>Spells the new children of one written element.</summary>
/// <param name="context">The edit.</param>
/// <param name="style">The style of its text.</param>
/// <param name="parent">The element, or null for the document.</param>
internal sealed class XmlNewChildren(EditContext context, XmlFileStyle style, Node? parent)
{
    private readonly SourceText _source = context.Source;

    private int ParentStart => parent!.Span.EntryStart;

    public string Spell(EntryChange entry, Placement place)
    {
        XmlNodeWriter writer = style.WriterAt(entry.Key!, place.Neighbour, parent) with { NewLine = place.NewLine };
        writer.WriteElement(entry.Key!, entry.New!, place.Indent);
        return writer.Output.ToString();
    }

    /// <summary>Puts a child that is to precede a sibling between that one and the text before it.</summary>
    public bool TryInsertAfterText(EntryChange entry, XmlAskedPlaces places)
    {
        if (places.Find(entry, parent!, context) is not (Node sibling, false))
        {
            return false;
        }

        int start = sibling.Span.EntryStart;
        bool followsMarkup = _source[_source.SkipWhitespaceBack(start) - 1] == '>';
        if (followsMarkup)
        {
            return false;
        }

        context.Insert(start, Spell(entry, new Placement(Indent: null, _source.NewLine, sibling, start)));
        return true;
    }

    /// <summary>On a shared line, takes those out of the plan that would part a child from its comment.</summary>
    public void InsertPastComments(EntryPlan plan)
    {
        HashSet<EntryChange> inserted = [];
        for (int slot = 0; slot < plan.Count; slot++)
        {
            Node neighbour = plan.Written(slot);
            if (plan.InsertedAfter(slot).Count == 0 || EndOfCommentOnSharedLine(neighbour) is not int end)
            {
                continue;
            }

            foreach (EntryChange entry in plan.InsertedAfter(slot))
            {
                context.Insert(end, Spell(entry, new Placement(Indent: null, _source.NewLine, neighbour, end)));
                inserted.Add(entry);
            }
        }

        plan.OfferInserted(inserted.Contains);
    }

    /// <summary>What goes directly before the end tag of an element that had no children.</summary>
    public string SpellFirst(IReadOnlyList<EntryChange> children, bool besideText)
    {
        if (children.Count == 0)
        {
            return "";
        }

        if (besideText || !_source.StartsLine(ParentStart))
        {
            Placement inline = new(Indent: null, _source.NewLine, Neighbour: null, ParentStart);
            return string.Concat(children.Select(child => Spell(child, inline)));
        }

        // The end tag moves down to a line of its own.
        return _source.NewLineAt(ParentStart) + SpellOnLines(children) + _source.IndentAt(ParentStart);
    }

    public string SpellOnLines(IReadOnlyList<EntryChange> children)
    {
        string indent = _source.IndentAt(ParentStart) + style.Writer.Step;
        Placement place = new(indent, _source.NewLineAt(ParentStart), Neighbour: null, ParentStart);
        return string.Concat(children.Select(child => indent + Spell(child, place) + place.NewLine));
    }

    private int? EndOfCommentOnSharedLine(Node child)
    {
        int end = XmlText.ElementEnd(child);
        int next = XmlFormat.CommentStyle.SkipLineTrivia(_source, end);
        int commentEnd = _source.SkipSpacesBack(next);
        bool ownsLine = _source.StartsLine(child.Span.EntryStart) && _source.IsLineEnd(next);

        // With no blank before it and another child after it, a comment is about that child.
        bool headsNext = !_source.IsBlank(end) && XmlText.IsTag(_source, next) && !XmlText.IsEndTag(_source, next);
        return commentEnd <= end || ownsLine || headsNext ? null : commentEnd;
    }
}
