namespace DataSelect.Comments;

/// <summary>A node of the data that is to be written, and the way to it from the root.</summary>
/// <param name="node">The node.</param>
/// <param name="parent">Null for the root.</param>
/// <param name="position">Its position among the parent's children.</param>
internal sealed class Spot(Node node, Spot? parent = null, int position = 0)
{
    public Node Node => node;

    public Spot? Parent => parent;

    public int Position => position;

    public Spot Child(int childPosition) => new(Children.At(node, childPosition), this, childPosition);
}
