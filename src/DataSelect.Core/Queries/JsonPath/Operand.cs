using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>A part of a filter, as each of the three types of RFC 9535 that it can serve as.</summary>
/// <param name="Value">Gives one node, or null for "nothing".</param>
/// <param name="Test">Gives a truth value.</param>
/// <param name="Nodes">Gives any number of nodes.</param>
internal sealed record Operand(Func<Node, Walk, Node?>? Value = null, Func<Node, Walk, bool>? Test = null, Func<Node, Walk, IEnumerable<Node>>? Nodes = null)
{
    public static Operand Literal(Node value) => new(Value: (_, _) => value);

    public static Operand Query(Step[] steps, bool fromRoot)
    {
        IEnumerable<Node> Find(Node current, Walk walk)
        {
            Limits.EnsureStack();
            return Walker.Walk(steps, 0, new SelectorMatch(NodePath.Root, fromRoot ? walk.Root : current), walk).Select(match => match.Node);
        }

        if (!Array.TrueForAll(steps, step => step is SingleStep))
        {
            return new Operand(Test: (current, walk) => Find(current, walk).Any(), Nodes: Find);
        }

        // A chain of keys is most of what filters hold, and needs no paths.
        Node? FindOne(Node current, Walk walk)
        {
            Node? node = fromRoot ? walk.Root : current;
            foreach (Step step in steps)
            {
                if (step is not KeyStep key || node is not MapNode map)
                {
                    return node is null ? null : Find(current, walk).FirstOrDefault();
                }

                node = map.Peek(key.Name);
            }

            return node;
        }

        return new Operand(FindOne, (current, walk) => FindOne(current, walk) is not null, Find);
    }
}
