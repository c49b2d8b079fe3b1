using System.Xml;

namespace DataSelect.Formats;

/// <summary>Writes elements, for whole documents and for edits. An indentation of null asks for one line.</summary>
internal sealed record XmlNodeWriter(WriteContext Context, TextOutput Output)
{
    private const string SpaceAttribute = "-xml:space";

    public required XmlEscaper Escaper { get; init; }

    /// <summary>How much further a child is indented than its parent.</summary>
    public required string Step { get; init; }

    public string NewLine { get; init; } = "\n";

    /// <summary>How an element without content ends.</summary>
    public string EmptyEnd { get; init; } = "/>";

    public char Quote { get; init; } = '"';

    /// <summary>Whether what is written stands under <c>xml:space="preserve"</c>.</summary>
    public bool KeepsSpace { get; init; }

    /// <summary>Writes an element whose first line is already indented by <paramref name="indent"/>.</summary>
    public void WriteElement(string name, Node value, string? indent)
    {
        Limits.EnsureStack();
        MapNode entries = value as MapNode ?? MapNode.Empty;
        bool keepsSpace = KeepsSpaceIn(entries);
        if (keepsSpace != KeepsSpace)
        {
            XmlNodeWriter inner = this with { KeepsSpace = keepsSpace };
            inner.WriteElement(name, value, indent);
            return;
        }

        Output.Write('<');
        Output.Write(Name(name, value));
        WriteAttributes(entries);
        if (value is ListNode { Count: > 0 })
        {
            throw Context.CannotHold(value, XmlShape.ListInList);
        }

        bool hasChildren = XmlShape.HasChildren(entries);
        Node? ownText = value as ScalarNode ?? entries.GetValueOrDefault(XmlText.TextKey);
        string text = ownText is null ? "" : EscapeText(ownText, old: value, hasChildren);
        bool hasText = text.Length > 0;
        if (!hasText && !hasChildren)
        {
            Output.Write(EmptyEnd);
            return;
        }

        Output.Write('>');
        Output.Write(text);
        if (hasChildren)
        {
            WriteChildren(entries, hasText, indent);
        }

        Output.Write($"</{name}>");
    }

    public string Attribute(string key, Node value, char quote)
    {
        string name = Name(key["-".Length..], value);
        return $"{name}={quote}{Escaper.Attribute(value, old: null, quote)}{quote}";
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
        // In these places a plain line break would be read as a space, or as layout.
        bool isBlank = XmlContent.IsWhitespace(value.PlainText);
        bool losesLineBreaks = KeepsSpace ? besideChildren && isBlank : besideChildren || isBlank;
        return Escaper.Text(value, old, losesLineBreaks ? null : NewLine);
    }

    private static bool IsNamePart(string part) =>
        part.Length > 0 && XmlConvert.IsStartNCNameChar(part[0]) && part.All(XmlConvert.IsNCNameChar);

    private bool KeepsSpaceIn(MapNode element) => element.GetValueOrDefault(SpaceAttribute)?.PlainText switch
    {
        "preserve" => true,
        "default" => false,
        _ => KeepsSpace,
    };

    private void WriteAttributes(MapNode element)
    {
        for (int i = 0; i < element.Count; i++)
        {
            if (XmlShape.IsAttribute(element.Keys[i]))
            {
                Output.Write(" " + Attribute(element.Keys[i], element.Values[i], Quote));
            }
        }
    }

    /// <summary>Writes each repetition of each child, and starts the line of the end tag.</summary>
    private void WriteChildren(MapNode element, bool hasText, string? indent)
    {
        // Beside text, layout would become part of the value.
        if (hasText || KeepsSpace)
        {
            indent = null;
        }

        bool copiesGaps = KeepsSpace && !hasText && XmlText.KeepsSpace(element);
        string? childIndent = indent is null ? null : indent + Step;
        foreach ((string name, Node child) in ChildrenInOrder(element, hasText))
        {
            StartLine(childIndent);
            if (copiesGaps)
            {
                Output.Write(MultilineText.Spell(XmlGaps.Before(child, element), NewLine));
            }

            WriteElement(name, child, childIndent);
        }

        StartLine(indent);
        if (copiesGaps)
        {
            Output.Write(MultilineText.Spell(XmlGaps.BeforeEndTag(element), NewLine));
        }
    }

    private IEnumerable<(string Name, Node Value)> ChildrenInOrder(MapNode element, bool hasText)
    {
        IEnumerable<(string Name, Node Value)> children = XmlChildOrder.Grouped(element);
        bool interleaves = XmlChildOrder.Interleaves(element);
        if (interleaves && !hasText && !Context.Options.SortKeys && XmlChildOrder.FollowsText(element))
        {
            return children.OrderBy(child => child.Value.Span.EntryStart);
        }

        if (interleaves || (hasText && XmlText.IsFromXml(element)))
        {
            Context.Warn(
                element,
                "written afresh, elements of the same name stand together and after any text, so their order changes");
        }

        return children;
    }

    private void StartLine(string? indent)
    {
        if (indent is not null)
        {
            Output.Write(NewLine);
            Output.Write(indent);
        }
    }
}
