namespace DataSelect.Expressions;

/// <summary>Paths as values.</summary>
internal static class PathBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("path", 1, arguments => Filter.Many((input, scope, sink) =>
            arguments[0].Run(new Item(input.Value, Trail.Root), scope, item => scope.Emit(sink, new ListNode(item.Keys())))));
        table.Define("paths", "", "path(.[]? | ..)");
        table.Define("paths", "test", "path(.[]? | .. | select(test))");
        table.Define("leaf_paths", "", "paths(scalars)");
        table.AddComputed("getpath", 1, (input, arguments, _) => PathEdits.AsPath(arguments[0]).Aggregate(input, (item, key) => item.Child(key, Indexing.Get(item.Value, key))));
        table.AddComputed("setpath", 2, (input, arguments, _) => PathEdits.Set(input.Value, PathEdits.AsPath(arguments[0]), arguments[1]));
        table.Add("delpaths", (value, paths) =>
            PathEdits.Delete(value, [.. (paths as ListNode ?? throw new RaisedError("Paths must be specified as an array", paths)).Select(PathEdits.AsPath)]));
        table.AddHigherOrder("del", (value, places, scope) => PathEdits.Delete(value, places.Paths(value, scope)));
        table.AddHigherOrder("pick", (value, places, scope) =>
            places.Paths(value, scope).Aggregate<Node[], Node>(Node.Null, (picked, path) => PathEdits.Set(picked, path, PathEdits.Get(value, path))));
    }
}
