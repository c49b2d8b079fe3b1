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

    int IDataFormat.Recognize(SourceText sample) => Evidence.For(Name, NameSigns.Of(sample));

    Node IDataFormat.Read(ReadContext context)
    {
        SourceText source = context.Source;
        foreach (int start in source.Lines())
        {
            SourceSpan line = context.Span(start, start, source.LineEnd(start));
            context.Push(key: null, ScalarNode.FromSource(NodeKind.String, line));
        }

        return context.PopList(0, context.Span(0, 0, source.Length));
    }

    void IDataFormat.Write(Node root, WriteContext context)
    {
        ListNode lines = root as ListNode ?? ListNode.Create([root]);
        WriteLines(lines, context);
    }

    void IDataFormat.WriteItems(IEnumerable<Node> items, WriteContext context) => WriteLines(items, context);

    IRecordSplitter IDataFormat.CreateSplitter() => LineSplitter.Instance;

    private static void WriteLines(IEnumerable<Node> lines, WriteContext context)
    {
        foreach (Node line in lines)
        {
            if (line is not ScalarNode)
            {
                throw context.CannotHold(line, "is not a scalar, which a line of text must be");
            }

            string text = line.PlainText;
            LineStarts.WarnOfByteOrderMark(text, line, context);
            if (MultilineText.HasLineBreak(text))
            {
                throw context.CannotHold(line, "has a line break, so it is not one line of text");
            }

            context.Output.Write(text + "\n");
        }
    }
}
