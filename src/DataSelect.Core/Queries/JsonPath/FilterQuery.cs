using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>A query inside a filter, such as <c>@.price</c> or <c>$.limits[*]</c>.</summary>
internal sealed class FilterQuery(Step[] steps, bool fromRoot)
{
    /// <summary>Whether it leads to one node at most. Only such a query may stand for a value.</summary>
    public bool IsSingular => Array.TrueForAll(steps, step => step is SingleStep);

    public IEnumerable<Node> FindAll(Node current, Walk walk)
    {
        Limits.EnsureStack();
        SelectorMatch start = new(NodePath.Root, StartNode(current, walk));
        return Walker.Walk(steps, 0, start, walk).Select(match => match.Node);
    }

    public bool FindsAny(Node current, Walk walk) => FindAll(current, walk).Any();

    /// <summary>The node of a singular query, or null when there is none.</summary>
    public Node? FindOne(Node current, Walk walk)
    {
        // A chain of keys is most of what filters hold, and needs no paths. Anything else takes the full walk.
        Node? node = StartNode(current, walk);
        foreach (Step step in steps)
        {
            if (step is not KeyStep key || node is not MapNode map)
            {
                return FindAll(current, walk).FirstOrDefault();
            }

            node = map.Peek(key.NameIn(map));
            if (node is null)
            {
                return null;
            }
        }

        return node;
    }

    public bool FindsOne(Node current, Walk walk) => FindOne(current, walk) is not null;

    private Node StartNode(Node current, Walk walk) => fromRoot ? walk.Root : current;
}
