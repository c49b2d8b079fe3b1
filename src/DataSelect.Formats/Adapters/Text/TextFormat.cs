namespace DataSelect.Formats;

/// <summary>Plain text: a list of lines.</summary>
public sealed class TextFormat : IDataFormat
{
    private TextFormat()
    {
    }

    /// <summary>The format.</summary>
    public static TextFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "text";

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly | FormatTraits.Records;

    // Spreadsheets and programs save their data under these names too, so a format that is sure of the content comes first.
    // The commas and colons of a log's timestamps must not make it CSV or YAML.
    int IDataFormat.Recognize(SourceText sample) => Path.GetExtension(sample.Name)?.ToUpperInvariant() switch { ".LOG" => 72, ".TXT" or ".TEXT" => 44, _ => 0 };

    Node IDataFormat.Read(ReadContext context)
    {
        foreach (int start in context.Source.Lines())
        {
            context.Push(null, ScalarNode.FromSource(NodeKind.String, context.Span(start, start, context.Source.LineEnd(start))));
        }

        return context.PopList(0, context.Span(0, 0, context.Source.Length));
    }

    void IDataFormat.Write(Node root, WriteContext context) => ((IDataFormat)this).WriteItems(root as ListNode ?? ListNode.Create([root]), context);

    void IDataFormat.WriteItems(IEnumerable<Node> items, WriteContext context)
    {
        foreach (Node line in items)
        {
            LineStarts.WarnOfByteOrderMark(line.PlainText, line, context);
            context.Output.Write(line is not ScalarNode ? throw context.CannotHold(line, "is not a scalar, which a line of text must be")
                : line.PlainText.AsSpan().ContainsAny('\n', '\r') ? throw context.CannotHold(line, "has a line break, so it is not one line of text")
                : line.PlainText + "\n");
        }
    }

    IRecordSplitter IDataFormat.CreateSplitter() => LineSplitter.Instance;
}
