namespace DataSelect.Formats;

/// <summary>Has <see cref="TomlSplicer"/> write a change of the root.</summary>
internal sealed class TomlEditor : IFormatEditor
{
    public Node Adapt(Node root, EditContext context) => TomlWriter.RequireTable(root, context.Writing);

    public void Edit(Change change, EditContext context)
    {
        TomlSplicer splicer = new(context, new TomlTransplants(context));
        splicer.EditTable(change, prefix: "");
        splicer.Finish();
    }
}
