using System.Globalization;
using System.Text;
using System.Xml;

namespace DataSelect.Formats;

/// <summary>Writes elements, for whole documents and for edits.</summary>
/// <param name="Context">For errors.</param>
/// <param name="Output">Where the text goes.</param>
internal sealed record XmlNodeWriter(WriteContext Context, TextOutput Output)
{
    public string Step { get; init; } = "  ";

    public string NewLine { get; init; } = "\n";

    /// <summary>How an element without content ends.</summary>
    public string EmptyEnd { get; init; } = "/>";

    public char Quote { get; init; } = '"';

    public static void WriteDocument(Node root, WriteContext context)
    {
        MapNode map = root as MapNode ?? throw context.CannotHold(root, "is not a map, which XML needs; --wrap KEY names its element");
        bool hasOneRoot = map.Count == 1 && XmlText.IsChild(map.Keys[0]) && map.Values[0] is not ListNode { Count: > 1 };
        (string name, Node element) = hasOneRoot ? (map.Keys[0], map.Values[0]) : ("doc", map);
        RequireDeclaredPrefixes(name, element, declared: ["xml", "xmlns"], context);
        XmlNodeWriter writer = new(context, context.Output) { Step = new string(' ', context.Options.Indent ?? 2) };
        writer.WriteRepetitions(name, element, context.Options.Compact ? null : "", isFirst: true);
        context.Output.Write('\n');
    }

    /// <summary>Writes an element whose first line is already indented by <paramref name="indent"/>; null keeps it on one line.</summary>
    public void WriteElement(string name, Node value, string? indent)
    {
        Limits.EnsureStack();
        MapNode map = value as MapNode ?? MapNode.Empty;
        Output.Write('<');
        Output.Write(Name(name, value));
        foreach ((string key, Node attribute) in map.Where(entry => XmlText.IsAttribute(entry.Key)))
        {
            Output.Write(" " + Attribute(key, attribute, Quote));
        }

        string text = value is ScalarNode ? Escape(value) : map.TryGetValue(XmlText.TextKey, out Node? own) ? Escape(own, keepsBreaks: map.Any(entry => XmlText.IsChild(entry.Key))) : "";
        if (text.Length == 0 && !map.Any(entry => XmlText.IsChild(entry.Key)))
        {
            Output.Write(value is ListNode { Count: > 0 } ? throw Context.CannotHold(value, "is a list inside a list, which XML cannot hold") : EmptyEnd);
            return;
        }

        WarnOfLostOrder(map, text);
        Output.Write('>');
        Output.Write(text);
        indent = text.Length > 0 ? null : indent;
        foreach ((string key, Node child) in map.Where(entry => XmlText.IsChild(entry.Key)))
        {
            WriteRepetitions(key, child, indent is null ? null : indent + Step, isFirst: false);
        }

        Output.Write($"{(indent is null ? "" : NewLine + indent)}</{name}>");
    }

    public string Attribute(string key, Node value, char quote) => $"{Name(key[1..], value)}={quote}{Escape(value, quote)}{quote}";

    public string Name(string name, Node value)
    {
        bool IsPart(string part) => part.Length > 0 && XmlConvert.IsStartNCNameChar(part[0]) && part.All(XmlConvert.IsNCNameChar);
        return name.Split(':') is { Length: <= 2 } parts && Array.TrueForAll(parts, IsPart)
            ? name
            : throw Context.CannotHold(value, $"has the name {JsonText.Quote(name)}, which XML does not allow");
    }

    /// <summary>Text that reads back the same, between tags or, given its quote, in an attribute.</summary>
    public string Escape(Node value, char quote = '\0', bool keepsBreaks = false)
    {
        string text = value.Children.IsEmpty ? value.PlainText : throw Context.CannotHold(value, "is not a scalar, which an attribute or #text must be");
        bool referencesBreaks = quote != '\0' || keepsBreaks || text.AsSpan().Trim(" \t\n").IsEmpty;
        StringBuilder escaped = new(text.Length);
        foreach (char character in text)
        {
            _ = character switch
            {
                '&' => escaped.Append("&amp;"),
                '<' => escaped.Append("&lt;"),
                '>' => escaped.Append("&gt;"),
                '"' or '\'' when character == quote => escaped.Append(character == '"' ? "&quot;" : "&apos;"),
                '\n' when !referencesBreaks => escaped.Append(NewLine),
                '\t' when quote == '\0' => escaped.Append('\t'),
                '\n' or '\r' or '\t' => escaped.Append(CultureInfo.InvariantCulture, $"&#{(int)character};"),
                _ when XmlConvert.IsXmlChar(character) || char.IsSurrogate(character) => escaped.Append(character),
                _ => throw Context.CannotHold(value, $"holds the character U+{(int)character:X4}, which XML cannot"),
            };
        }

        return escaped.ToString();
    }

    private static void RequireDeclaredPrefixes(string name, Node value, HashSet<string> declared, WriteContext context)
    {
        Limits.EnsureStack();
        List<string> added = Declare(value, declared);
        if (value is not ListNode { Count: > 0 } && name.TrimStart('-').Split(':') is [{ Length: > 0 } prefix, _] && !declared.Contains(prefix))
        {
            throw context.CannotHold(value, $"has the name {JsonText.Quote(name)}, but no -xmlns:{prefix} declares its prefix");
        }

        for (int i = 0; i < value.Children.Length; i++)
        {
            RequireDeclaredPrefixes((value as MapNode)?.Keys[i] ?? name, value.Children[i], declared, context);
        }

        declared.ExceptWith(added);
    }

    // Returns the prefixes that this element is the outermost to declare.
    private static List<string> Declare(Node element, HashSet<string> declared)
    {
        const string Declaration = "-xmlns:";
        List<string> added = [];
        foreach (string key in element is MapNode map ? map.Keys : [])
        {
            if (key.StartsWith(Declaration, StringComparison.Ordinal) && declared.Add(key[Declaration.Length..]))
            {
                added.Add(key[Declaration.Length..]);
            }
        }

        return added;
    }

    // Whether another name starts between the first and the last repetition of one.
    private static bool Interleave(IEnumerable<Node> children)
    {
        int lastStart = -1;
        foreach (Node child in children.Where(child => child.Span.Source is not null).OrderBy(child => child.Span.EntryStart))
        {
            if (child.Span.EntryStart < lastStart)
            {
                return true;
            }

            lastStart = child is ListNode { Count: > 1 } list ? list[^1].Span.EntryStart : -1;
        }

        return false;
    }

    // The graph groups children by name and joins the text between them, which only an exact edit undoes.
    private void WarnOfLostOrder(MapNode element, string text)
    {
        Node[] children = element.Span.Source?.Format is XmlFormat && element.Count > 1 ? [.. element.Where(entry => XmlText.IsChild(entry.Key)).Select(entry => entry.Value)] : [];
        if (children.Length > 0 && (text.Length > 0 || Interleave(children)))
        {
            Context.Warn(element, "written afresh, elements of the same name stand together and after any text, so their order changes");
        }
    }

    private void WriteRepetitions(string name, Node value, string? indent, bool isFirst)
    {
        foreach (Node element in value is ListNode { Count: > 0 } list ? list.Items : [value])
        {
            Output.Write(isFirst || indent is null ? "" : NewLine + indent);
            WriteElement(name, element, indent);
        }
    }
}
