namespace DataSelect.Expressions;

/// <summary>Builds the assignment operators.</summary>
internal static class Assignment
{
    /// <summary><c>|=</c>: each place gets the first result of the update, or is deleted if there is none.</summary>
    public static Filter Update(Filter places, Filter update) => Filter.Single((input, scope) =>
    {
        Node root = input.Value;
        List<Node[]>? deleted = null;
        foreach (Node[] path in places.Paths(root, scope))
        {
            Node old = PathEdits.Get(root, path);
            if (update.First(old, scope).Value is { } value)
            {
                root = PathEdits.Set(root, path, value.Replacing(old));
            }
            else
            {
                (deleted ??= []).Add(path);
            }
        }

        return deleted is null ? root : PathEdits.Delete(root, deleted);
    });

    /// <summary><c>=</c>, <c>+=</c> and the like, whose right side is computed from the whole input.</summary>
    public static Filter Combine(Filter places, Filter source, Func<Node, Node, Node> combine)
    {
        Symbol operand = new();
        return Flow.Bind(source, operand, Update(places, Filter.Single((old, scope) => combine(old.Value, (Node)scope[operand]))));
    }
}
