namespace DataSelect.Formats;

/// <summary>Writes and edits the lines of a .env file.</summary>
internal sealed class EnvEditor(EnvFormat format) : IFormatEditor
{
    public void Write(Node root, WriteContext context)
    {
        MapNode entries = Flatten(root, context);
        new EnvLines(format, entries).WriteAll(context);
    }

    public Node Adapt(Node root, EditContext context)
    {
        MapNode entries = Flatten(root, context.Writing);
        return entries.ChangeValues(Settle);

        Node Settle(string key, Node value) =>
            NameAlone.Is(value) ? NameAlone.InEdit(key, value, entries, format.Rules, context) : value;
    }

    public void Edit(Change change, EditContext context) =>
        new EnvLines(format, (MapNode)change.New).Edit(change, context);

    private static MapNode Flatten(Node root, WriteContext context) =>
        Flattening.ToStrings(root, "__", "env", context, staysWhole: NameAlone.Is);
}
