using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Applies the two standard kinds of patch.</summary>
public static class DataPatch
{
    /// <summary>
    /// Applies a list as RFC 6902 operations, or a map as an RFC 7386 merge patch. A patch applies whole or not at all.
    /// </summary>
    /// <returns>An edit of <paramref name="root"/>, so saving it keeps that layout.</returns>
    /// <exception cref="EditException">
    /// The patch is malformed, names a place that is not there, or has a test that fails.
    /// </exception>
    public static Node Apply(Node root, Node patch)
    {
        try
        {
            return ApplyEitherKind(root, patch);
        }
        catch (EditException error)
        {
            // The error points into the patch, but it is the document that a wrong guess makes it miss.
            error.Remark = root.Span.Source?.Remark;
            throw;
        }
    }

    private static Node ApplyEitherKind(Node root, Node patch)
    {
        if (patch is ListNode operations)
        {
            return ApplyOperations(root, operations);
        }

        if (patch is not MapNode)
        {
            SourceSpan place = patch?.Span ?? default;
            throw new EditException("a patch is a list of RFC 6902 operations, or an RFC 7386 map", place);
        }

        if (ParsedText.IsEmptyInput(patch))
        {
            return root;
        }

        if (root.Hints.HasFlag(NodeHints.Documents))
        {
            throw new EditException("a merge patch applies to one document, and there are several; --doc N picks one");
        }

        return ApplyMergePatch(root, patch);
    }

    private static Node ApplyOperations(Node root, ListNode operations)
    {
        ReadOnlySpan<Node> items = operations.Items;

        // A pointer has the indexes that a diff gave to repeats.
        Node patched = Unfolding.Apply(root);
        for (int index = 0; index < items.Length; index++)
        {
            patched = new PatchOperation(items[index], index).Apply(patched);
        }

        return patched;
    }

    private static Node ApplyMergePatch(Node? target, Node patch)
    {
        Limits.EnsureStack();
        if (patch is not MapNode entries)
        {
            // An equal value is left in place, and so keeps its spelling.
            return NodeEquality.ChangesNothing(target, patch) ? target : patch;
        }

        MapNode map = target as MapNode ?? MapNode.Empty;
        List<(string Key, Node? Value)> changes = [];
        foreach ((string key, Node change) in entries)
        {
            bool removesKey = change.Kind == NodeKind.Null;
            if (removesKey)
            {
                changes.Add((key, Value: null));
            }
            else
            {
                changes.Add((key, ApplyMergePatch(map.Find(key), change)));
            }
        }

        return ChildEdits.Apply(map, changes);
    }
}
