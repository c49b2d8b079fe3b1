using System.Runtime.CompilerServices;
using System.Text;
using System.Xml;

namespace DataSelect.Formats;

/// <summary>Writes elements, for whole documents and for edits. An indentation of null asks for one line.</summary>
internal sealed record XmlNodeWriter(WriteContext Context, TextOutput Output)
{
    private const char NoQuote = '\0';

    /// <summary>How much further a child is indented than its parent.</summary>
    public required string Step { get; init; }

    public string NewLine { get; init; } = "\n";

    /// <summary>How an element without content ends.</summary>
    public string EmptyEnd { get; init; } = "/>";

    public char Quote { get; init; } = '"';

    /// <summary>Writes an element whose first line is already indented by <paramref name="indent"/>.</summary>
    public void WriteElement(string name, Node value, string? indent)
    {
        Limits.EnsureStack();
        MapNode entries = value as MapNode ?? MapNode.Empty;
        Output.Write('<');
        Output.Write(Name(name, value));
        WriteAttributes(entries);
        if (value is ListNode { Count: > 0 })
        {
            throw Context.CannotHold(value, XmlShape.ListInList);
        }

        bool hasChildren = XmlShape.HasChildren(entries);
        Node? ownText = value as ScalarNode ?? entries.GetValueOrDefault(XmlText.TextKey);
        string text = ownText is null ? "" : EscapeText(ownText, hasChildren);
        bool hasText = text.Length > 0;
        if (!hasText && !hasChildren)
        {
            Output.Write(EmptyEnd);
            return;
        }

        XmlChildOrder.WarnIfLost(entries, hasText, Context);
        Output.Write('>');
        Output.Write(text);

        // Beside text, layout would become part of the value.
        WriteChildren(entries, hasText ? null : indent);
        Output.Write($"</{name}>");
    }

    public string Attribute(string key, Node value, char quote)
    {
        string name = Name(key["-".Length..], value);
        return $"{name}={quote}{EscapeAttribute(value, quote)}{quote}";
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

    /// <summary>Text that reads back the same between tags.</summary>
    public string EscapeText(Node value, bool besideChildren) => Escape(value, NoQuote, besideChildren);

    /// <summary>Text that reads back the same between these quotes.</summary>
    public string EscapeAttribute(Node value, char quote) => Escape(value, quote, besideChildren: false);

    private static bool IsNamePart(string part) =>
        part.Length > 0 && XmlConvert.IsStartNCNameChar(part[0]) && part.All(XmlConvert.IsNCNameChar);

    /// <summary>The reference that must stand for a character, or null when it needs none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static string? ReferenceFor(char character, char quote, bool losesLineBreaks) => character switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' when quote == '"' => "&quot;",
        '\'' when quote == '\'' => "&apos;",
        '\t' when quote != NoQuote => "&#9;",
        '\n' when losesLineBreaks => "&#10;",
        '\r' => "&#13;",
        _ => null,
    };

    private string Escape(Node value, char quote, bool besideChildren)
    {
        if (!value.Children.IsEmpty)
        {
            throw Context.CannotHold(value, XmlShape.NotAScalar);
        }

        // In these places a plain line break would be read as a space, or as layout.
        string text = value.PlainText;
        bool losesLineBreaks = quote != NoQuote || besideChildren || XmlContent.IsWhitespace(text);

        StringBuilder escaped = new(text.Length);
        foreach (char character in text)
        {
            if (ReferenceFor(character, quote, losesLineBreaks) is { } reference)
            {
                escaped.Append(reference);
            }
            else if (character == '\n')
            {
                escaped.Append(NewLine);
            }
            else if (XmlConvert.IsXmlChar(character) || char.IsSurrogate(character))
            {
                escaped.Append(character);
            }
            else
            {
                throw Context.CannotHold(value, $"holds the character U+{(int)character:X4}, which XML cannot");
            }
        }

        return escaped.ToString();
    }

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
    private void WriteChildren(MapNode element, string? indent)
    {
        string? childIndent = indent is null ? null : indent + Step;
        for (int i = 0; i < element.Count; i++)
        {
            string name = element.Keys[i];
            if (!XmlShape.IsChild(name))
            {
                continue;
            }

            foreach (Node child in RepeatedEntry.Values(in element.Values[i]))
            {
                StartLine(childIndent);
                WriteElement(name, child, childIndent);
            }
        }

        StartLine(indent);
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
