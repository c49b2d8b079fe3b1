namespace DataSelect.Expressions;

/// <summary>Paths as values.</summary>
internal static class PathBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.AddBuilder("path", PathsOf);
        table.Define("paths", "path(.[]? | ..)");
        table.Define("paths(test)", "path(.[]? | .. | select(test))");
        table.Define("leaf_paths", "paths(scalars)");
        table.AddComputed("getpath", arity: 1, (input, values, _) => GetPath(input, values[0]));
        table.AddComputed("setpath", arity: 2, (input, values, _) => SetPath(input.Value, values[0], values[1]));
        table.Add("delpaths", DeletePaths);
        table.AddHigherOrder("del", (root, places, scope) => PathDeletion.Delete(root, places.Paths(root, scope)));
        table.AddHigherOrder("pick", (root, places, scope) => Pick(root, places.Paths(root, scope)));
    }

    private static Filter PathsOf(Filter places)
    {
        return Filter.Many((input, scope, sink) =>
        {
            bool EmitPath(Item place) => scope.Emit(sink, new ListNode(place.Keys()));

            return places.Run(Item.Tracking(input.Value), scope, EmitPath);
        });
    }

    // The result keeps its path, so that getpath can stand on the left of an assignment.
    private static Item GetPath(Item root, Node path)
    {
        Item item = root;
        foreach (Node key in PathEdits.AsPath(path))
        {
            item = item.Child(key, Indexing.Get(item.Value, key));
        }

        return item;
    }

    private static Node SetPath(Node root, Node path, Node value) => PathEdits.Set(root, PathEdits.AsPath(path), value);

    private static Node DeletePaths(Node root, Node paths)
    {
        if (paths is not ListNode list)
        {
            throw new RaisedError("Paths must be specified as an array", paths);
        }

        return PathDeletion.Delete(root, [.. list.Select(PathEdits.AsPath)]);
    }

    private static Node Pick(Node root, List<Node[]> paths)
    {
        Node picked = Node.Null;
        foreach (Node[] path in paths)
        {
            picked = PathEdits.Set(picked, path, PathEdits.Get(root, path));
        }

        return picked;
    }
}
