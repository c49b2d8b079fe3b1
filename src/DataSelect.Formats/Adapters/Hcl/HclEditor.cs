namespace DataSelect.Formats;

/// <summary>Edits HCL exactly.</summary>
internal sealed class HclEditor(HclFormat format) : IFormatEditor
{
    public Node Adapt(Node root, EditContext context) => AdaptBody(HclWriter.RequireBody(root, context.Writing), context);

    public void Edit(Change change, EditContext context)
    {
        SourceText source = context.Source;
        Node? nested = context.Root.FirstBelow(node => node.Hcl == HclForm.Body && node.Children is [Node first, ..] && source.StartsLine(first.Span.EntryStart));
        string step = nested is null ? "" : source.IndentAt(nested.Children[0].Span.EntryStart);
        HclWriter writer = new(format, context.Writing)
        {
            NewLine = source.NewLine,
            Step = step.Length > 0 ? step : "  ",
            IsTerraform = Path.GetExtension(source.Name)?.ToUpperInvariant() is ".TF" or ".TOFU",
        };
        new HclBodySplicer(context, writer, new HclValueSplicer(context, writer)).Edit(change);
    }

    private static MapNode AdaptBody(MapNode body, EditContext context)
    {
        MapNode adapted = body.ChangeValues((_, value) => AdaptBlocks(value, context));
        return adapted.Any(entry => IsGone(entry.Value)) ? adapted.WithEntries(adapted.Where(entry => !IsGone(entry.Value))) : adapted;
    }

    // Labels exist only through their blocks, and one block is not a list.
    private static Node AdaptBlocks(Node node, EditContext context) => !node.IsHclBlocks || context.IsUnchanged(node) ? node : node switch
    {
        MapNode map => AdaptBody(map, context),
        ListNode { Count: 1 } one => AdaptBlocks(one[0], context),
        _ => ((ListNode)node).ChangeItems(item => AdaptBlocks(item, context)),
    };

    private static bool IsGone(Node node) => node.Hcl is HclForm.Labels or HclForm.Repeats && node.Children.IsEmpty;
}
