namespace DataSelect.Formats;

/// <summary>How the written neighbour of a new element looks. Each answer is null where it tells nothing.</summary>
/// <param name="Name">The name of the new element.</param>
/// <param name="Model">The neighbour, if there is one.</param>
internal readonly record struct XmlLook(string Name, Node? Model)
{
    // So many attributes show the style, and a longer tag must not slow each new element down.
    private const int MostSamples = 32;

    /// <summary>Whether it has children, and all on its own line.</summary>
    public bool IsOneLine =>
        Model is MapNode element && XmlShape.IsChild(element.Keys[^1]) && Source.LineEnd(Start) >= element.Span.End;

    public bool IsNamesake => Model is not null && XmlText.NameOf(Model) == Name;

    /// <summary>The quote that all its attributes have by choice.</summary>
    public char? Quote
    {
        get
        {
            char[] quotes = [.. Attributes.Select(ChosenQuote).OfType<char>().Distinct()];
            return quotes is [char only] ? only : null;
        }
    }

    private SourceText Source => Model!.Span.Source!;

    private int Start => Model!.Span.EntryStart;

    private bool HasLongTag => Attributes.Count() == MostSamples;

    private IEnumerable<Node> Attributes
    {
        get
        {
            IEnumerable<Node> values = (Model as MapNode ?? MapNode.Empty).Select(entry => entry.Value);
            return values.TakeWhile(value => XmlText.FormOf(value) == XmlForm.Attribute).Take(MostSamples);
        }
    }

    /// <summary>The quote of a written attribute, unless its value rules the other one out.</summary>
    public static char? ChosenQuote(Node attribute)
    {
        SourceSpan span = attribute.Span;
        ReadOnlySpan<byte> value = span.Source!.Utf8[(span.Start + 1)..(span.End - 1)];
        return value.ContainsAny((byte)'"', (byte)'\'') ? null : span.Source[span.Start];
    }

    /// <summary>The look for a child: that of the neighbour's child of the same name.</summary>
    public XmlLook Inside(string name)
    {
        Node? child = (Model as MapNode)?.GetValueOrDefault(name);
        return new XmlLook(name, child is ListNode repetitions ? repetitions[^1] : child);
    }

    /// <summary>How an element without content ends.</summary>
    public string? EmptyEnd()
    {
        if (Model is null)
        {
            return null;
        }

        if (XmlText.IsSelfClosing(Model))
        {
            return Source.IsBlank(Model.Span.End - " />".Length) ? " />" : "/>";
        }

        if (!IsNamesake || HasLongTag)
        {
            return null;
        }

        bool isEmpty = XmlText.TagEnd(Source, Start) == XmlText.ContentEnd(Model);
        return isEmpty ? $"></{Name}>" : null;
    }

    /// <summary>Where each attribute has a line of its own: how much further in than the tag it stands.</summary>
    /// <param name="isFirst">Whether it is the first attribute, which may stay on the line of the name.</param>
    public string? AttributeIndent(bool isFirst)
    {
        if (Model is null || !Source.StartsLine(Start))
        {
            return null;
        }

        int[] starts = [.. Attributes.Select(attribute => attribute.Span.EntryStart)];
        SourceText source = Source;
        if (starts.Length == 0 || !starts.Skip(1).All(start => source.StartsLine(start)))
        {
            return null;
        }

        bool startsWithLine = source.StartsLine(starts[0]);
        if (!startsWithLine && (isFirst || starts.Length == 1))
        {
            return null;
        }

        // They line up under the first.
        if (!startsWithLine && source.Column(starts[0]) == source.Column(starts[1]))
        {
            return new string(' ', $"<{Name} ".Length);
        }

        return FurtherThanTag(starts[^1]);
    }

    /// <summary>Where the end of its start tag starts a line: how much further in than the tag it stands.</summary>
    public string? TagEndIndent()
    {
        if (Model is null || HasLongTag)
        {
            return null;
        }

        int end = Source.SkipWhitespace(XmlText.AttributesEnd(Model));
        return Source.StartsLine(end) ? FurtherThanTag(end) : null;
    }

    private string FurtherThanTag(int offset)
    {
        string indent = Source.IndentAt(offset);
        return indent[indent.AsSpan().CommonPrefixLength(Source.IndentAt(Start))..];
    }
}
