namespace DataSelect.Formats;

/// <summary>Writes and edits the lines of a .env file.</summary>
internal sealed class EnvEditor(EnvFormat format) : IFormatEditor
{
    public void Write(Node root, WriteContext context)
    {
        MapNode entries = Flatten(root, context);

        // A map that an expression has built anew comes from no file, but its values may.
        Node? fromFile = entries.FirstBelow(node => EnvRules.OfSource(node) is not null);
        MapNode original = EnvReader.RootAsRead(fromFile) ?? MapNode.Empty;
        new EnvLines(format, entries, original).WriteAll(context);
    }

    public Node Adapt(Node root, EditContext context)
    {
        MapNode entries = Flatten(root, context.Writing);
        return entries.ChangeValues(Settle);

        Node Settle(string key, Node value) =>
            NameAlone.Is(value) ? NameAlone.InEdit(key, value, entries, format.Rules, context) : value;
    }

    public void Edit(Change change, EditContext context) =>
        new EnvLines(format, (MapNode)change.New, (MapNode)context.Root) { Editing = context }.Edit(change, context);

    private static MapNode Flatten(Node root, WriteContext context) =>
        Flattening.ToStrings(root, "__", "env", context, staysWhole: NameAlone.Is);
}
