namespace DataSelect.Formats;

/// <summary>
/// Brings edited blocks into the shape that HCL reads them in, and has <see cref="HclBodySplicer"/> write the change.
/// </summary>
internal sealed class HclEditor(HclFormat format) : IFormatEditor
{
    private const string DefaultStep = "  ";

    public Node Adapt(Node root, EditContext context)
    {
        HclBlockFitter fitter = new(SchemaOf(context));
        return fitter.FitBody(HclWriter.RequireBody(root, context.Writing), HclBodyKind.Root);
    }

    public void Edit(Change change, EditContext context)
    {
        SourceText source = context.Source;
        HclWriter writer = new(format, context.Writing)
        {
            NewLine = source.NewLine,
            Step = FindStep(context.Root, source),
            Schema = SchemaOf(context),
        };
        new HclBodySplicer(context, writer).Edit(change, HclBodyKind.Root);
    }

    private static HclSchema SchemaOf(EditContext context) => new(context.Source.Name, (MapNode)context.Root);

    /// <summary>The indentation inside the first block whose statements have lines of their own.</summary>
    private static string FindStep(Node root, SourceText source)
    {
        Node? body = root.FirstBelow(node => IsBodyOnLines(node, source));
        if (body is null)
        {
            return DefaultStep;
        }

        string indent = source.IndentAt(body.Children[0].Span.EntryStart);
        return indent.Length > 0 ? indent : DefaultStep;
    }

    private static bool IsBodyOnLines(Node node, SourceText source) =>
        node.Hcl == HclForm.Body && node.Children is [Node first, ..] && source.StartsLine(first.Span.EntryStart);
}
