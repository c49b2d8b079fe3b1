namespace DataSelect.Formats;

/// <summary>Flattens new values to what INI can hold, and has <see cref="IniSplicer"/> write them.</summary>
internal sealed class IniEditor : IFormatEditor
{
    public Node Adapt(Node root, EditContext context) => IniWriter.Flatten(root, context.Writing);

    public void Edit(Change change, EditContext context) => new IniSplicer(context, change).Edit();
}
