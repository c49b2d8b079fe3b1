namespace DataSelect.Formats;

/// <summary>
/// Brings edited blocks into the shape that HCL reads them in, and has <see cref="HclBodySplicer"/> write the change.
/// </summary>
internal sealed class HclEditor(HclFormat format) : IFormatEditor
{
    private const string DefaultStep = "  ";

    public Node Adapt(Node root, EditContext context) =>
        AdaptEntries(HclWriter.RequireBody(root, context.Writing), context);

    public void Edit(Change change, EditContext context)
    {
        SourceText source = context.Source;
        HclWriter writer = new(format, context.Writing)
        {
            NewLine = source.NewLine,
            Step = FindStep(context.Root, source),
            IsTerraform = Path.GetExtension(source.Name)?.ToUpperInvariant() is ".TF" or ".TOFU",
        };
        new HclBodySplicer(context, writer).Edit(change);
    }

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

    private static MapNode AdaptEntries(MapNode map, EditContext context)
    {
        MapNode adapted = map.ChangeValues((_, value) => AdaptBlocks(value, context));
        if (!adapted.Any(HasLostAllBlocks))
        {
            return adapted;
        }

        return adapted.WithEntries(adapted.Where(entry => !HasLostAllBlocks(entry)));
    }

    private static Node AdaptBlocks(Node node, EditContext context)
    {
        if (!node.IsHclBlocks || context.IsUnchanged(node))
        {
            return node;
        }

        if (node is MapNode map)
        {
            return AdaptEntries(map, context);
        }

        // One block is not a list.
        ListNode repeats = (ListNode)node;
        if (repeats.Count == 1)
        {
            return AdaptBlocks(repeats[0], context);
        }

        return repeats.ChangeItems(item => AdaptBlocks(item, context));
    }

    // A type or a label exists only through its blocks.
    private static bool HasLostAllBlocks(KeyValuePair<string, Node> entry) =>
        entry.Value.Hcl is HclForm.Labels or HclForm.Repeats && entry.Value.Children.IsEmpty;
}
