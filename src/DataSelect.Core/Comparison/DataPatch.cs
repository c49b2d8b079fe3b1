namespace DataSelect;

/// <summary>Applies the two standard kinds of patch.</summary>
public static class DataPatch
{
    /// <summary>Applies a list as RFC 6902 operations, or a map as an RFC 7386 merge patch. A patch applies whole or not at all.</summary>
    /// <returns>An edit of <paramref name="root"/>, so saving it keeps that layout.</returns>
    /// <exception cref="EditException">The patch is malformed, names a place that is not there, or has a test that fails.</exception>
    public static Node Apply(Node root, Node patch) => patch switch
    {
        ListNode operations => operations.Index().Aggregate(root, (patched, each) => new PatchOperation(each.Item, each.Index).Apply(patched)),
        MapNode when Plugins.ParsedText.IsEmptyInput(patch) => root,
        MapNode when root.Hints.HasFlag(Plugins.NodeHints.Documents) => throw new EditException("a merge patch applies to one document, and there are several; --doc N picks one"),
        MapNode => Merge(root, patch),
        _ => throw new EditException("a patch is a list of RFC 6902 operations, or an RFC 7386 map", patch?.Span ?? default),
    };

    private static Node Merge(Node? target, Node patch)
    {
        Limits.EnsureStack();
        if (patch is not MapNode entries)
        {
            return NodeEquality.ChangesNothing(target, patch) ? target : patch;
        }

        MapNode map = target as MapNode ?? MapNode.Empty;
        List<(string Key, Node? Value)> changes = [];
        foreach ((string key, Node change) in entries)
        {
            changes.Add((key, change.Kind == NodeKind.Null ? null : Merge(map.Find(key), change)));
        }

        return ChildEdits.Apply(map, changes);
    }
}
