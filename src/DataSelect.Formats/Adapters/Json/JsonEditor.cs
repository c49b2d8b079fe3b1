namespace DataSelect.Formats;

/// <summary>Makes exact edits in JSON and in JSON Lines.</summary>
/// <param name="oneLineEach">Whether the root is a list of lines, as in JSON Lines.</param>
internal sealed class JsonEditor(bool oneLineEach) : IFormatEditor
{
    public Node Adapt(Node root, EditContext context)
    {
        if (oneLineEach && root is not ListNode)
        {
            throw context.Writing.CannotHold(root, "is not a list, which JSON Lines needs");
        }

        return root;
    }

    public void Edit(Change change, EditContext context) =>
        new JsonTransplanter(context, oneLineEach).SplicerOf(context).EditRoot(change);
}
