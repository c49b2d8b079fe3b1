namespace DataSelect.Formats;

/// <summary>
/// Brings edited blocks into the shape that HCL reads them in, and has <see cref="HclBodySplicer"/> write the change.
/// </summary>
internal sealed class HclEditor(HclFormat format) : IFormatEditor
{
    public Node Adapt(Node root, EditContext context)
    {
        HclBlockFitter fitter = new(SchemaOf(context));
        return fitter.FitBody(HclWriter.RequireBody(root, context.Writing), HclBodyKind.Root);
    }

    public void Edit(Change change, EditContext context)
    {
        HclWriter writer = new HclWriters(format, SchemaOf(context)).For(context);
        new HclBodySplicer(context, writer).Edit(change, HclBodyKind.Root);
    }

    private static HclSchema SchemaOf(EditContext context) => new(context.Source.Name, (MapNode)context.Root);
}
