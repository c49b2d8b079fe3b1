namespace DataSelect.Formats;

/// <summary>Splices changes into the attributes, text and children of elements.</summary>
internal sealed class XmlSplicer(EditContext context)
{
    private readonly SourceText _source = context.Source;

    private XmlNodeWriter Writer => field ??= DetectStyle();

    public void EditDocument(Change change)
    {
        EntryPlan plan = PlanChildren(change);
        if (plan.Count > 0)
        {
            Layout(isMixed: false).Apply(plan);
        }
        else if (plan.InsertedAfter(-1) is [var root])
        {
            context.Insert(_source.Length, Spell(root, new Placement("", _source.NewLine, null, 0)) + _source.NewLine);
        }
    }

    private static MapNode AsMap(Node element) => element as MapNode ?? (element.PlainText.Length == 0 ? MapNode.Empty : MapNode.Empty.With(XmlText.TextKey, element));

    private static ListNode AsList(Node? value) => value as ListNode ?? (value is null ? ListNode.Empty : ListNode.Create([value]));

    private static bool HasChildren(MapNode element) => element.Any(entry => XmlText.IsChild(entry.Key));

    // The text has one entry for each repetition, where the graph has one for each name.
    private static EntryPlan PlanChildren(Change change)
    {
        List<EntryChange> entries = [];
        List<EntryChange> removed = [];
        bool movesRepetitions = false;
        foreach (EntryChange named in change.Entries!.Concat(change.Removed).Where(entry => XmlText.IsChild(entry.Key) || XmlText.IsChild(entry.OldKey)))
        {
            ListNode old = AsList(XmlText.IsChild(named.OldKey ?? named.Key) ? named.Old : null);
            Change? inner = named is { Old: ListNode, New: ListNode } ? named.Inner : Change.Between(old, AsList(XmlText.IsChild(named.Key) ? named.New : null), change.Path);
            entries.AddRange((inner?.Entries ?? old.Select(item => new EntryChange(null, item, item))).Select(item => item with { Key = named.Key, OldKey = named.OldKey }));
            removed.AddRange(inner?.Removed ?? []);
            movesRepetitions |= inner?.IsReordered == true;
        }

        int[] starts = [.. change.Entries!.Where(entry => entry.Old is not null && XmlText.IsChild(entry.Key)).Select(entry => entry.Old!.Span.EntryStart)];
        bool movesNames = change.IsReordered && !starts.SequenceEqual(starts.Order());
        return new EntryPlan(entries, removed, movesNames ? Reordering.All : movesRepetitions ? Reordering.WithinKey : Reordering.None);
    }

    // Beside text, whitespace is part of the value, but a line break counts as one space however it is indented.
    private LineLayout Layout(bool isMixed) =>
        new(context, isMixed ? CommentStyle.None : XmlFormat.CommentStyle) { EndOf = XmlText.ElementEnd, Render = Spell, EditInside = EditElement };

    private string Spell(EntryChange entry, Placement place)
    {
        XmlNodeWriter writer = Writer with { Output = new TextOutput(), NewLine = place.NewLine };
        writer.WriteElement(entry.Key!, entry.New!, place.Indent);
        return writer.Output.ToString();
    }

    private void EditElement(EntryChange entry)
    {
        Node old = entry.Old!;
        int start = old.Span.EntryStart;
        int nameEnd = XmlText.NameEnd(_source, start);
        if (entry.OldKey is not null)
        {
            context.Replace(start + 1, nameEnd, Writer.Name(entry.Key!, old));
        }

        if (entry.OldKey is not null && !XmlText.IsSelfClosing(old))
        {
            context.Replace(XmlText.ContentEnd(old) + 2, XmlText.NameEnd(_source, XmlText.ContentEnd(old) + 2), entry.Key!);
        }

        if ((entry.Inner is { Entries: not null } or null ? entry.Inner : Change.Between(AsMap(old), AsMap(entry.New!), entry.Inner.Path)) is { } change)
        {
            EditAttributes(change, nameEnd);
            EditContent(entry.Key!, old, change);
        }
    }

    private void EditAttributes(Change change, int nameEnd)
    {
        MapNode old = (MapNode)change.Old;
        MapNode wanted = (MapNode)change.New;
        Node? last = null;
        foreach ((string key, Node attribute) in old.Where(entry => XmlText.IsAttribute(entry.Key) && entry.Value.Span.Source is not null))
        {
            (last, SourceSpan span) = (attribute, attribute.Span);
            if (!wanted.TryGetValue(key, out Node? value))
            {
                RemoveAttribute(span);
            }
            else if (value.PlainText != attribute.PlainText)
            {
                context.Replace(span.Start + 1, span.End - 1, Writer.Escape(value, _source[span.Start]));
            }
        }

        foreach ((string key, Node value) in wanted.Where(entry => XmlText.IsAttribute(entry.Key)))
        {
            if (!old.TryGetValue(key, out Node? was) || (was.Span.Source is null && was != value))
            {
                bool ownsLine = last is not null && _source.StartsLine(last.Span.EntryStart);
                string gap = ownsLine ? _source.NewLineAt(last!.Span.End) + _source.IndentAt(last.Span.EntryStart) : " ";
                context.Insert(last?.Span.End ?? nameEnd, gap + Writer.Attribute(key, value, last is null ? Writer.Quote : _source[last.Span.Start]));
            }
        }
    }

    private void RemoveAttribute(SourceSpan span)
    {
        int next = _source.SkipSpaces(span.End);
        bool leadsOthers = _source.StartsLine(span.EntryStart) && !_source.IsLineEnd(next) && _source[next] is not ('>' or '/');
        context.Delete(leadsOthers ? span.EntryStart : _source.SkipWhitespaceBack(span.EntryStart), leadsOthers ? next : span.End);
    }

    private void EditContent(string name, Node element, Change change)
    {
        (MapNode old, MapNode wanted) = ((MapNode)change.Old, (MapNode)change.New);
        (Node? oldText, Node? newText) = (old.GetValueOrDefault(XmlText.TextKey), wanted.GetValueOrDefault(XmlText.TextKey));
        EntryPlan plan = PlanChildren(change);
        int contentStart = XmlText.TagEnd(_source, element.Span.EntryStart);
        if (XmlText.IsSelfClosing(element))
        {
            string content = (newText is null ? "" : Writer.Escape(newText, keepsBreaks: HasChildren(wanted))) + SpellFirstChildren(element, plan, newText is not null, endTagStartsLine: false);
            context.Replace(content.Length == 0 ? contentStart : _source.SkipWhitespaceBack(contentStart - 2), contentStart, content.Length == 0 ? "" : $">{content}</{name}>");
            return;
        }

        int contentEnd = XmlText.ContentEnd(element);
        bool breaksCount = HasChildren(old) != HasChildren(wanted) && newText is not null && _source.SpansLines(contentStart, contentEnd);
        bool losesChildren = plan is { Count: > 0, LeavesNothing: true };
        if (oldText?.PlainText != newText?.PlainText || breaksCount || (losesChildren && !_source.SpansLines(contentStart, plan.Written(0).Span.EntryStart)))
        {
            new XmlTextSplicer(context, Writer).Replace(contentStart, contentEnd, plan, newText, HasChildren(wanted));
            if (losesChildren)
            {
                return;
            }
        }

        if (plan.Count > 0)
        {
            Layout(isMixed: newText is not null).Apply(plan);
        }
        else if (!plan.LeavesNothing)
        {
            bool endTagStartsLine = newText is null && oldText is null && _source.StartsLine(contentEnd);
            context.Insert(endTagStartsLine ? _source.LineStart(contentEnd) : contentEnd, SpellFirstChildren(element, plan, newText is not null, endTagStartsLine));
        }
    }

    private string SpellFirstChildren(Node parent, EntryPlan plan, bool besideText, bool endTagStartsLine)
    {
        int start = parent.Span.EntryStart;
        IReadOnlyList<EntryChange> children = plan.InsertedAfter(-1);
        if (children.Count == 0 || (!endTagStartsLine && (besideText || !_source.StartsLine(start))))
        {
            return string.Concat(children.Select(child => Spell(child, new Placement(null, _source.NewLine, null, start))));
        }

        string margin = _source.IndentAt(start);
        Placement place = new(margin + Writer.Step, _source.NewLineAt(start), null, start);
        string lines = string.Concat(children.Select(child => place.Indent + Spell(child, place) + place.NewLine));
        return endTagStartsLine ? lines : place.NewLine + lines + margin;
    }

    private XmlNodeWriter DetectStyle()
    {
        Node? root = context.Root.Children is [Node only] ? only : null;
        Node? Find(Func<Node, bool> test) => root?.FirstBelow(node => node.Span.Source is not null && test(node));
        Node? indented = Find(node => node != root && node.Span.Style <= (byte)XmlForm.SelfClosing && _source.StartsLine(node.Span.EntryStart));
        return new XmlNodeWriter(context.Writing, new TextOutput())
        {
            NewLine = _source.NewLine,
            Step = indented is null ? "  " : _source.IndentAt(indented.Span.EntryStart),
            EmptyEnd = Find(XmlText.IsSelfClosing) is { } empty && _source[empty.Span.End - 3] == ' ' ? " />" : "/>",
            Quote = Find(node => node.Span.Style == (byte)XmlForm.Attribute) is { } attribute ? _source[attribute.Span.Start] : '"',
        };
    }
}
