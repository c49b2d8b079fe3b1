using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells attributes, and the blocks that were read as blocks. An indentation of null asks for one line.</summary>
/// <remarks>One builder serves all the levels, since joining strings would copy the innermost text once for each.</remarks>
internal sealed record HclWriter(HclFormat Format, WriteContext Context)
{
    public string Step { get; init; } = "  ";

    public string NewLine { get; init; } = "\n";

    /// <summary>Whether the text is a Terraform configuration, whose own blocks must never become attributes.</summary>
    public bool IsTerraform { get; init; }

    public int? LabelCountOf(string parentType, string type) => IsTerraform ? HclBlock.TerraformLabelCount(parentType, type) : null;

    public static MapNode RequireBody(Node root, WriteContext context) => root as MapNode ?? throw context.CannotHold(root, "is not a map, which HCL needs; --wrap KEY puts it under a key");

    /// <summary>The lines of a body, each with its indentation and its end.</summary>
    public string Statements(MapNode body) => AppendStatements(new StringBuilder(), body, indent: "", parentType: "").ToString();

    public string Header(string type, HclBlock block) => string.Join(' ', [Name(type, block.Body), .. block.Labels.Select(HclStringWriter.Literal)]);

    public string Block(string type, HclBlock block, string indent) => $"{Header(type, block)} {Body(block.Body, indent, type)}";

    public string Body(MapNode body, string indent, string type) => AppendBody(new StringBuilder(), body, indent, type).ToString();

    public string Name(string name, Node value) => HclScanner.IsName(name)
        ? name
        : throw Context.CannotHold(value, $"has the name {JsonText.Quote(name)}, but an HCL attribute has only letters, digits, _ and -; --wrap KEY makes it the key of an object");

    /// <summary>The key of an object's entry. One that was read as an expression stays one.</summary>
    public string Key(string key, Node value) =>
        HclScanner.IsName(key) && key is not ("for" or "null" or "true" or "false") ? key
        : value.Span is { Source: { Format: HclFormat } source } span && source.Slice(span.EntryStart, span.Start).TrimEnd(' ', '\t', '=', ':') is string written
            && (key == $"${{{written}}}" || written == $"\"{key}\"") ? written
        : Format.GuardTemplates ? HclStringWriter.Literal(key)
        : new HclStringWriter(Format, Context, NewLine).Spell(Node.FromString(key), null);

    public string Value(Node value, string? indent, Node? old) =>
        value is ScalarNode scalar ? Spell(scalar, old) : AppendValue(new StringBuilder(), value, indent).ToString();

    private StringBuilder AppendStatements(StringBuilder text, MapNode body, string indent, string parentType)
    {
        Limits.EnsureStack();
        int start = text.Length;
        bool followsBlock = false;
        foreach ((string name, Node value) in body)
        {
            List<HclBlock>? blocks = HclBlock.Split(value, LabelCountOf(parentType, name));
            if (blocks is null)
            {
                text.Append(followsBlock ? NewLine : "").Append(indent).Append(Name(name, value)).Append(" = ");
                AppendValue(text, value, indent).Append(NewLine);
                followsBlock = false;
                continue;
            }

            // Grouping by label has lost the order in which steps such as provisioners run.
            foreach (HclBlock block in value.IsAsRead ? blocks.OrderBy(block => block.Body.Span.Start).ToList() : blocks)
            {
                text.Append(text.Length > start ? NewLine : "").Append(indent).Append(Header(name, block)).Append(' ');
                AppendBody(text, block.Body, indent, name).Append(NewLine);
                followsBlock = true;
            }
        }

        return text;
    }

    private StringBuilder AppendBody(StringBuilder text, MapNode body, string indent, string type)
    {
        if (body.Count == 0)
        {
            return text.Append("{}");
        }

        text.Append('{').Append(NewLine);
        return AppendStatements(text, body, indent + Step, type).Append(indent).Append('}');
    }

    private StringBuilder AppendValue(StringBuilder text, Node value, string? indent)
    {
        if (value is ScalarNode scalar)
        {
            return text.Append(Spell(scalar, old: null));
        }

        if (value.Children.IsEmpty)
        {
            return text.Append(value is MapNode ? "{}" : "[]");
        }

        Limits.EnsureStack();
        bool isFlatList = value is ListNode list && list.All(item => item is ScalarNode);
        return indent is null || Context.Options.Compact || isFlatList ? AppendOnOneLine(text, value) : AppendOnLines(text, value, indent);
    }

    private StringBuilder AppendOnOneLine(StringBuilder text, Node container)
    {
        text.Append(container is MapNode ? "{ " : "[");
        for (int i = 0; i < container.Children.Length; i++)
        {
            AppendEntry(text.Append(i > 0 ? ", " : ""), container, i, indent: null);
        }

        return text.Append(container is MapNode ? " }" : "]");
    }

    private StringBuilder AppendOnLines(StringBuilder text, Node container, string indent)
    {
        string inner = indent + Step;
        text.Append(container is MapNode ? '{' : '[').Append(NewLine);
        for (int i = 0; i < container.Children.Length; i++)
        {
            AppendEntry(text.Append(inner), container, i, inner).Append(container is MapNode ? "" : ",").Append(NewLine);
        }

        return text.Append(indent).Append(container is MapNode ? '}' : ']');
    }

    private StringBuilder AppendEntry(StringBuilder text, Node container, int position, string? indent)
    {
        Node value = container.Children[position];
        if (container is MapNode map)
        {
            text.Append(Key(map.Keys[position], value)).Append(" = ");
        }

        return AppendValue(text, value, indent);
    }

    private string Spell(ScalarNode scalar, Node? old)
    {
        if (scalar.Kind is NodeKind.String or NodeKind.Date)
        {
            return new HclStringWriter(Format, Context, NewLine).Spell(scalar, old);
        }

        string text = scalar.CanonicalText;
        bool isNotFinite = scalar.Kind == NodeKind.Number && !char.IsAsciiDigit(text[^1]);
        return isNotFinite ? throw Context.CannotHold(scalar, $"is {text}, which HCL cannot hold") : text;
    }
}
