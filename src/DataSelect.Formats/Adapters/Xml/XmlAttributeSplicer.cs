namespace DataSelect.Formats;

/// <summary>Splices changes into the attributes of a start tag. They never move, and new ones go last.</summary>
internal sealed class XmlAttributeSplicer(EditContext context, XmlFileStyle style)
{
    private readonly SourceText _source = context.Source;

    /// <summary>Edits the tag whose name ends at <paramref name="nameEnd"/>.</summary>
    public void Edit(MapNode old, MapNode wanted, int nameEnd)
    {
        Node? lastWritten = null;
        foreach ((string key, Node attribute) in old)
        {
            if (XmlShape.IsAttribute(key) && !IsDefault(attribute))
            {
                EditWritten(attribute, wanted.GetValueOrDefault(key));
                lastWritten = attribute;
            }
        }

        foreach ((string key, Node value) in wanted)
        {
            if (XmlShape.IsAttribute(key) && MustBeAdded(old.GetValueOrDefault(key), value))
            {
                Add(key, value, lastWritten, nameEnd);
            }
        }
    }

    // An attribute that the DTD supplies is written nowhere in the tag.
    private static bool IsDefault(Node attribute) => attribute.Span.Source is null;

    private static bool MustBeAdded(Node? old, Node value) => old is null || (IsDefault(old) && old != value);

    private void EditWritten(Node attribute, Node? value)
    {
        SourceSpan span = attribute.Span;
        if (value is null)
        {
            Remove(span);
        }
        else if (value.PlainText != attribute.PlainText)
        {
            char quote = _source[span.Start];
            context.Replace(span.Start + 1, span.End - 1, style.Writer.Escaper.Attribute(value, attribute, quote));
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

    private void Add(string key, Node value, Node? lastWritten, int nameEnd)
    {
        XmlNodeWriter writer = style.Writer;
        if (lastWritten is null)
        {
            context.Insert(nameEnd, " " + writer.Attribute(key, value, writer.Quote));
            return;
        }

        SourceSpan last = lastWritten.Span;
        char quote = _source[last.Start];
        context.Insert(last.End, GapAfter(last) + writer.Attribute(key, value, quote));
    }

    // After an attribute that starts a line, a new one gets a line of its own.
    private string GapAfter(SourceSpan attribute)
    {
        if (_source.StartsLine(attribute.EntryStart))
        {
            return _source.NewLineAt(attribute.End) + _source.IndentAt(attribute.EntryStart);
        }

        return " ";
    }
}
