using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells attributes, and the blocks that were read as blocks. An indentation of null asks for one line.</summary>
internal sealed record HclWriter(HclFormat Format, WriteContext Context)
{
    public string Step { get; init; } = "  ";

    public string NewLine { get; init; } = "\n";

    /// <summary>Whether the text is a Terraform configuration, whose own blocks must never become attributes.</summary>
    public bool IsTerraform { get; init; }

    public int? LabelCountOf(string parentType, string type) => IsTerraform ? HclBlock.TerraformLabelCount(parentType, type) : null;

    public static MapNode RequireBody(Node root, WriteContext context) => root as MapNode ?? throw context.CannotHold(root, "is not a map, which HCL needs; --wrap KEY puts it under a key");

    /// <summary>The lines of a body, each with its indentation and its end.</summary>
    public string Statements(MapNode body, string indent, string parentType = "")
    {
        Limits.EnsureStack();
        StringBuilder text = new();
        bool followsBlock = false;
        foreach ((string name, Node value) in body)
        {
            List<HclBlock>? blocks = HclBlock.Split(value, LabelCountOf(parentType, name));

            // Grouping by label has lost the order in which steps such as provisioners run.
            blocks = value.IsAsRead ? blocks?.OrderBy(block => block.Body.Span.Start).ToList() : blocks;
            foreach (string statement in blocks?.Select(block => Block(name, block, indent)) ?? [$"{Name(name, value)} = {Value(value, indent, null)}"])
            {
                text.Append(text.Length > 0 && (followsBlock || blocks is not null) ? NewLine : "").Append(indent).Append(statement).Append(NewLine);
                followsBlock = blocks is not null;
            }
        }

        return text.ToString();
    }

    public string Header(string type, HclBlock block) => string.Join(' ', [Name(type, block.Body), .. block.Labels.Select(HclStringWriter.Literal)]);

    public string Block(string type, HclBlock block, string indent) => $"{Header(type, block)} {Body(block.Body, indent, type)}";

    public string Body(MapNode body, string indent, string type) => body.Count == 0 ? "{}" : $"{{{NewLine}{Statements(body, indent + Step, type)}{indent}}}";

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

    public string Value(Node value, string? indent, Node? old)
    {
        Limits.EnsureStack();
        string? inner = indent is null || Context.Options.Compact || (value is ListNode flat && flat.All(item => item is ScalarNode)) ? null : indent + Step;
        return value switch
        {
            MapNode { Count: 0 } => "{}",
            MapNode map => Enclose("{ ", map.Select(entry => $"{Key(entry.Key, entry.Value)} = {Value(entry.Value, inner, null)}"), " }", "", indent, inner),
            ListNode list => Enclose("[", list.Select(item => Value(item, inner, null)), "]", ",", indent, inner),
            ScalarNode { Kind: NodeKind.String or NodeKind.Date } text => new HclStringWriter(Format, Context, NewLine).Spell(text, old),
            ScalarNode { Kind: NodeKind.Number, CanonicalText: [.., not (>= '0' and <= '9')] } number => throw Context.CannotHold(value, $"is {number.CanonicalText}, which HCL cannot hold"),
            _ => ((ScalarNode)value).CanonicalText,
        };
    }

    private string Enclose(string open, IEnumerable<string> entries, string close, string lineComma, string? indent, string? inner) => inner is null
        ? open + string.Join(", ", entries) + close
        : open[0] + NewLine + string.Concat(entries.Select(entry => inner + entry + lineComma + NewLine)) + indent + close[^1];
}
