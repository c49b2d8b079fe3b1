using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells statements: attributes, and the blocks that were read or that the schema asks for.</summary>
/// <remarks>One builder serves all levels, since joining strings would copy the innermost text once for each.</remarks>
internal sealed class HclWriter(HclFormat format, WriteContext context)
{
    public WriteContext Context => context;

    /// <summary>How much further a body is indented than its block.</summary>
    public required string Step { get; init; }

    public string NewLine { get; init; } = "\n";

    public required HclSchema Schema { get; init; }

    /// <summary>In an edit, gives values and bodies the text that they have. Null when writing afresh.</summary>
    public HclTransplants? Transplants { get; init; }

    public HclValueWriter Values =>
        field ??= new HclValueWriter(format, context, Step, NewLine) { Transplants = Transplants };

    public static MapNode RequireBody(Node root, WriteContext context)
    {
        if (root is not MapNode body)
        {
            throw context.CannotHold(root, "is not a map, which HCL needs; --wrap KEY puts it under a key");
        }

        return body;
    }

    /// <summary>The lines of a file, each with its end.</summary>
    public string Statements(MapNode body)
    {
        StringBuilder text = new();
        AppendStatements(text, body, indent: "", HclBodyKind.Root);
        return text.ToString();
    }

    public string Header(string type, HclBlock block) =>
        string.Join(' ', [Name(type, block.Body), .. block.Labels.Select(HclStringWriter.Literal)]);

    public string Block(string type, HclBlock block, string indent)
    {
        StringBuilder text = new();
        AppendBlock(text, type, block, indent);
        return text.ToString();
    }

    /// <summary>The braces of a block, and its statements written afresh between them.</summary>
    public string Body(MapNode body, string indent, HclBodyKind kind)
    {
        StringBuilder text = new();
        AppendBody(text, body, indent, kind);
        return text.ToString();
    }

    /// <summary>Returns the name of an attribute or a block, or refuses one that HCL does not allow.</summary>
    public string Name(string name, Node value)
    {
        if (!HclScanner.IsName(name))
        {
            throw context.CannotHold(
                value,
                $"has the name {JsonText.Quote(name)}, but an HCL attribute has only letters, digits, _ and -; "
                + "--wrap KEY makes it the key of an object");
        }

        return name;
    }

    // Grouping by label has lost the order in which steps such as provisioners run.
    private static List<HclBlock> InWrittenOrder(List<HclBlock> blocks, Node group)
    {
        if (!group.IsAsRead)
        {
            return blocks;
        }

        return [.. blocks.OrderBy(block => block.Body.Span.Start)];
    }

    // Labels that were read without quotes stay so, as long as they are the same.
    private static string AsWritten(string header, HclBlock block)
    {
        SourceSpan span = block.Body.Span;
        string written = span.Source!.Slice(span.EntryStart, span.Start).TrimEnd();
        bool lacksOnlyQuotes = written == header.Replace("\"", "", StringComparison.Ordinal);
        return lacksOnlyQuotes && block.Labels.All(HclScanner.IsName) ? written : header;
    }

    // A blank line parts each block from what is above and below it.
    private void AppendStatements(StringBuilder text, MapNode body, string indent, HclBodyKind kind)
    {
        Limits.EnsureStack();
        bool isFirst = true;
        bool followsBlock = false;
        HclPlace place = new(indent) { EndsLine = true };
        List<HclBlock>?[] blocksOfEntries =
            [.. body.Select(entry => HclBlock.Split(entry.Value, Schema.LabelCount(body, kind, entry.Key)))];
        string[]? paddings = Transplants is null ? null : Paddings(body, blocksOfEntries, place);
        foreach ((int index, (string name, Node value)) in body.Index())
        {
            if (blocksOfEntries[index] is not { } blocks)
            {
                StartStatement(text, indent, afterBlankLine: followsBlock);
                text.Append(Name(name, value)).Append(paddings?[index] ?? " ").Append("= ");
                Values.AppendValue(text, value, place);
                text.Append(NewLine);
                isFirst = false;
                followsBlock = false;
                continue;
            }

            foreach (HclBlock block in InWrittenOrder(blocks, value))
            {
                StartStatement(text, indent, afterBlankLine: !isFirst);
                AppendBlock(text, name, block, indent);
                text.Append(NewLine);
                isFirst = false;
                followsBlock = true;
            }
        }
    }

    private string[] Paddings(MapNode body, List<HclBlock>?[] blocksOfEntries, HclPlace place)
    {
        string?[] names = new string?[body.Count];
        for (int i = 0; i < names.Length; i++)
        {
            bool endsGroup = blocksOfEntries[i] is not null || Values.OpensLines(body.Values[i], place);
            names[i] = endsGroup ? null : body.Keys[i];
        }

        return HclSigns.Paddings(names);
    }

    private void AppendBlock(StringBuilder text, string type, HclBlock block, string indent)
    {
        string header = Header(type, block);
        HclBodyKind kind = HclBodyKind.Of(type, block.Labels);
        if (Transplants?.Body(block.Body, indent, kind) is { } transplanted)
        {
            text.Append(AsWritten(header, block)).Append(' ').Append(transplanted);
            return;
        }

        text.Append(header).Append(' ');
        AppendBody(text, block.Body, indent, kind);
    }

    private void StartStatement(StringBuilder text, string indent, bool afterBlankLine)
    {
        if (afterBlankLine)
        {
            text.Append(NewLine);
        }

        text.Append(indent);
    }

    private void AppendBody(StringBuilder text, MapNode body, string indent, HclBodyKind kind)
    {
        if (body.Count == 0)
        {
            text.Append("{}");
            return;
        }

        text.Append('{').Append(NewLine);
        AppendStatements(text, body, indent + Step, kind);
        text.Append(indent).Append('}');
    }
}
