namespace DataSelect.Expressions;

/// <summary>Builds the assignment operators.</summary>
internal static class Assignment
{
    /// <summary><c>|=</c>: each place gets the first result of the update, or is deleted if there is none.</summary>
    public static Filter Update(Filter places, Filter update)
    {
        return Filter.Single((input, scope) =>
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
                    deleted ??= [];
                    deleted.Add(path);
                }
            }

            // Deleting comes last, because it shifts the indexes in the other paths.
            return deleted is null ? root : PathDeletion.Delete(root, deleted);
        });
    }

    /// <summary><c>=</c>, <c>+=</c> and the like.</summary>
    /// <param name="places">The left side.</param>
    /// <param name="source">The right side, which is computed from the whole input.</param>
    /// <param name="combine">Makes a place's new value from its old one and the value of the right side.</param>
    public static Filter Combine(Filter places, Filter source, Func<Node, Node, Node> combine)
    {
        Symbol operand = new();
        Filter update = Filter.Single((old, scope) => combine(old.Value, (Node)scope[operand]));
        return Flow.Bind(source, operand, Update(places, update));
    }
}
