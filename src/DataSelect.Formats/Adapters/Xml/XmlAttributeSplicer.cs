namespace DataSelect.Formats;

/// <summary>Splices changes into the attributes of a start tag. Those that are written never move.</summary>
internal sealed class XmlAttributeSplicer(EditContext context, XmlFileStyle style)
{
    private readonly SourceText _source = context.Source;

    /// <summary>Edits the tag whose name ends at <paramref name="nameEnd"/>.</summary>
    public void Edit(Change element, int nameEnd)
    {
        List<EntryChange> added = [];
        HashSet<Node> kept = [];
        foreach (EntryChange entry in element.Entries!.Where(entry => XmlShape.IsAttribute(entry.Key!)))
        {
            if (entry.Old is not null && IsWritten(entry.OldKey ?? entry.Key!, entry.Old))
            {
                AddBefore(entry.Old.Span, added, nameEnd);
                added.Clear();
                EditWritten(entry);
                kept.Add(entry.Old);
            }
            else if (entry.Old is null || entry.Old != entry.New || entry.OldKey is not null)
            {
                added.Add(entry);
            }
        }

        Node? last = null;
        foreach ((string key, Node attribute) in (MapNode)element.Old)
        {
            if (IsWritten(key, attribute))
            {
                last = attribute;
                if (!kept.Contains(attribute))
                {
                    Remove(attribute.Span);
                }
            }
        }

        added.ForEach(entry => AddLast(entry, last, nameEnd));
    }

    // An attribute that the DTD supplies is written nowhere in the tag.
    private static bool IsWritten(string key, Node value) => XmlShape.IsAttribute(key) && value.Span.Source is not null;

    private void EditWritten(EntryChange entry)
    {
        (Node attribute, Node value) = (entry.Old!, entry.New!);
        SourceSpan span = attribute.Span;
        if (entry.OldKey is not null)
        {
            string name = style.Writer.Name(entry.Key!["-".Length..], value);
            context.Replace(span.EntryStart, XmlText.NameEnd(_source, span.EntryStart), name);
        }

        if (entry.Inner is not null && value.PlainText != attribute.PlainText)
        {
            context.Replace(span.Start, span.End, style.Writer.AttributeValue(value, attribute, _source[span.Start]));
        }
    }

    private void Remove(SourceSpan attribute)
    {
        int next = _source.SkipSpaces(attribute.End);
        bool anotherFollows = !_source.IsLineEnd(next) && _source[next] is not ('>' or '/');
        if (anotherFollows && _source.StartsLine(attribute.EntryStart))
        {
            // The next one takes its place at the start of the line.
            context.Delete(attribute.EntryStart, next);
        }
        else
        {
            context.Delete(_source.SkipWhitespaceBack(attribute.EntryStart), attribute.End);
        }
    }

    // Each goes in front of the whitespace before the next one, so that deleting it again restores the tag.
    private void AddBefore(SourceSpan next, List<EntryChange> entries, int nameEnd)
    {
        int previousEnd = Math.Max(nameEnd, _source.SkipWhitespaceBack(next.EntryStart));
        foreach (EntryChange entry in entries)
        {
            context.Insert(previousEnd, GapLike(next) + Spell(entry, _source[next.Start]));
        }
    }

    private void AddLast(EntryChange entry, Node? last, int nameEnd)
    {
        if (last is null)
        {
            context.Insert(nameEnd, " " + Spell(entry, style.Writer.Quote));
            return;
        }

        char quote = XmlLook.ChosenQuote(last) ?? style.Writer.Quote;
        context.Insert(last.Span.End, GapLike(last.Span) + Spell(entry, quote));
    }

    private string Spell(EntryChange entry, char quote) => style.Writer.Attribute(entry.Key!, entry.New!, quote);

    // Beside an attribute that starts a line, a new one gets a line of its own.
    private string GapLike(SourceSpan attribute)
    {
        if (_source.StartsLine(attribute.EntryStart))
        {
            return _source.NewLineAt(attribute.End) + _source.IndentAt(attribute.EntryStart);
        }

        return " ";
    }
}
