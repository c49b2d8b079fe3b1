namespace DataSelect.Formats;

/// <summary>Finds out how an edited file is written, so that new text looks the same.</summary>
internal sealed class XmlFileStyle(EditContext context)
{
    private const string DefaultStep = "  ";

    private readonly SourceText _source = context.Source;

    /// <summary>A writer in that style. It is made only when needed, because that may visit every node.</summary>
    public XmlNodeWriter Writer => field ??= CreateWriter();

    private XmlNodeWriter CreateWriter()
    {
        Node? root = context.Root.Children is [Node only] ? only : null;
        return new XmlNodeWriter(context.Writing, new TextOutput())
        {
            Escaper = new XmlEscaper(context.Writing, context.Root),
            NewLine = _source.NewLine,
            Step = FindStep(root),
            EmptyEnd = FindEmptyEnd(root),
            Quote = FindQuote(root),
        };
    }

    private static Node? FirstWritten(Node? root, Func<Node, bool> test) =>
        root?.FirstBelow(node => node.Span.Source is not null && test(node));

    private string FindStep(Node? root)
    {
        Node? child = FirstWritten(root, node => node != root && IsElementOnOwnLine(node));
        if (child is null)
        {
            return DefaultStep;
        }

        return _source.IndentAt(child.Span.EntryStart);
    }

    private bool IsElementOnOwnLine(Node node) =>
        XmlText.FormOf(node) is XmlForm.Element or XmlForm.SelfClosing && _source.StartsLine(node.Span.EntryStart);

    private string FindEmptyEnd(Node? root)
    {
        Node? empty = FirstWritten(root, XmlText.IsSelfClosing);
        bool hasSpace = empty is not null && _source[empty.Span.End - " />".Length] == ' ';
        return hasSpace ? " />" : "/>";
    }

    private char FindQuote(Node? root)
    {
        Node? attribute = FirstWritten(root, node => XmlText.FormOf(node) == XmlForm.Attribute);
        if (attribute is null)
        {
            return '"';
        }

        return _source[attribute.Span.Start];
    }
}
