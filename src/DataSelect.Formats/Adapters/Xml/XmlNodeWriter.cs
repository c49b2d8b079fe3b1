using System.Xml;

namespace DataSelect.Formats;

/// <summary>Writes elements, for whole documents and for edits. An indentation of null asks for one line.</summary>
internal sealed record XmlNodeWriter(WriteContext Context, TextOutput Output)
{
    public required XmlEscaper Escaper { get; init; }

    public required XmlAncestry Ancestry { get; init; }

    /// <summary>In an edit, what brings the text that a node has in XML already.</summary>
    public XmlTransplanter? Transplanter { get; init; }

    /// <summary>The neighbour that the next element is to look like.</summary>
    public XmlLook Look { get; init; }

    /// <summary>How much further a child is indented than its parent.</summary>
    public required string Step { get; init; }

    public string NewLine { get; init; } = "\n";

    /// <summary>How an element without content ends.</summary>
    public string EmptyEnd { get; init; } = "/>";

    public char Quote { get; init; } = '"';

    /// <summary>Whether what is written stands under <c>xml:space="preserve"</c>.</summary>
    public bool IsUnderPreserve { get; init; }

    /// <summary>Whether it therefore gets no layout. New elements among written ones do get some.</summary>
    public bool KeepsSpace { get; init; }

    /// <summary>Writes an element whose first line is already indented by <paramref name="indent"/>.</summary>
    public void WriteElement(string name, Node value, string? indent)
    {
        Limits.EnsureStack();
        if (value is MapNode built && !XmlText.IsFromXml(built) && Ancestry.OwnerOfContent(built, built) is { } owner)
        {
            value = XmlAncestry.Rejoin(owner, built);
        }

        if (Transplanter?.Element(name, value, indent, this) is { } transplanted)
        {
            Output.Write(transplanted);
            return;
        }

        XmlNodeWriter writer = this;
        if (XmlShape.SpaceModeOf(value) is bool keepsSpace)
        {
            writer = writer with { KeepsSpace = keepsSpace, IsUnderPreserve = keepsSpace };
        }

        if (Look.Model is not null)
        {
            writer = writer with { Quote = Look.Quote ?? Quote };
        }

        writer.WriteAfresh(name, value, indent);
    }

    public string Attribute(string key, Node value, char quote) =>
        $"{Name(key["-".Length..], value)}={AttributeValue(value, old: null, quote)}";

    /// <summary>A value with its quotes, in place of the written <paramref name="old"/>.</summary>
    public string AttributeValue(Node value, Node? old, char quote)
    {
        if (Transplanter?.AttributeValue(value, NewLine) is { } transplanted)
        {
            return transplanted;
        }

        string fresh = $"{quote}{Escaper.Attribute(value, old, quote)}{quote}";
        if (old?.Span.Source?.Layout is not XmlLayout layout)
        {
            return fresh;
        }

        return KeptSpelling.Of(old, value, fresh, new XmlStringSyntax(layout, isAttribute: true)) ?? fresh;
    }

    /// <summary>The text of an element that had none.</summary>
    public string Text(Node value, Node? old, bool besideChildren)
    {
        string? transplanted = besideChildren ? null : Transplanter?.Text(value, this);
        return transplanted ?? EscapeText(value, old, besideChildren);
    }

    public void StartLine(string? indent)
    {
        if (indent is not null)
        {
            Output.Write(NewLine);
            Output.Write(indent);
        }
    }

    /// <summary>Returns the name of an element or an attribute, or refuses one that XML does not allow.</summary>
    public string Name(string name, Node value)
    {
        string[] prefixAndLocalName = name.Split(':');
        if (prefixAndLocalName.Length > 2 || !Array.TrueForAll(prefixAndLocalName, IsNamePart))
        {
            throw Context.CannotHold(value, $"has the name {JsonText.Quote(name)}, which XML does not allow");
        }

        return name;
    }

    /// <summary>Text that reads back the same between tags, in place of the written <paramref name="old"/>.</summary>
    public string EscapeText(Node value, Node? old, bool besideChildren)
    {
        bool isBlank = XmlContent.IsWhitespace(value.PlainText);
        if (isBlank && besideChildren && value is ScalarNode)
        {
            return XmlEscaper.Blanks(value.PlainText);
        }

        // In these places a plain line break would be read as a space, or as layout.
        bool losesLineBreaks = !KeepsSpace && (besideChildren || isBlank);
        return Escaper.Text(value, old, losesLineBreaks ? null : NewLine);
    }

    private static bool IsNamePart(string part) =>
        part.Length > 0 && XmlConvert.IsStartNCNameChar(part[0]) && part.All(XmlConvert.IsNCNameChar);

    private void WriteAfresh(string name, Node value, string? indent)
    {
        MapNode entries = value as MapNode ?? MapNode.Empty;
        Output.Write('<');
        Output.Write(Name(name, value));
        bool endsOnOwnLine = WriteAttributes(entries, indent);
        if (value is ListNode { Count: > 0 })
        {
            throw Context.CannotHold(value, XmlShape.ListInList);
        }

        bool hasChildren = XmlShape.HasChildren(entries);
        Node? ownText = value as ScalarNode ?? entries.GetValueOrDefault(XmlText.TextKey);
        string text = ownText is null ? "" : Text(ownText, old: value, hasChildren);
        if (text.Length == 0 && !hasChildren)
        {
            string end = Look.EmptyEnd() ?? EmptyEnd;
            Output.Write(endsOnOwnLine ? end.TrimStart() : end);
            return;
        }

        Output.Write('>');
        if (hasChildren)
        {
            new XmlChildWriter(this, entries).Write(text, indent);
        }
        else
        {
            Output.Write(text);
        }

        Output.Write($"</{name}>");
    }

    /// <returns>Whether a line was started for the end of the tag.</returns>
    private bool WriteAttributes(MapNode element, string? indent)
    {
        bool isFirst = true;
        bool hasLines = false;
        for (int i = 0; i < element.Count; i++)
        {
            if (!XmlShape.IsAttribute(element.Keys[i]))
            {
                continue;
            }

            if (indent is not null && Look.AttributeIndent(isFirst) is { } further)
            {
                StartLine(indent + further);
                hasLines = true;
            }
            else
            {
                Output.Write(' ');
            }

            Output.Write(Attribute(element.Keys[i], element.Values[i], Quote));
            isFirst = false;
        }

        if (!hasLines || Look.TagEndIndent() is not { } endIndent)
        {
            return false;
        }

        StartLine(indent + endIndent);
        return true;
    }
}
