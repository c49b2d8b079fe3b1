namespace DataSelect;

/// <summary>Walks two values side by side, and notes each place at which they differ.</summary>
internal sealed class DifferenceFinder
{
    private readonly List<Difference> _changesAndRemovals = [];
    private readonly List<Difference> _additions = [];

    public static IReadOnlyList<Difference> Find(Node before, Node after)
    {
        DifferenceFinder finder = new();
        finder.Compare(NodePath.Root, before, after);
        return [.. finder._changesAndRemovals, .. finder._additions];
    }

    // Asking both ways lets "!Ref a" in YAML equal "a" in JSON, which could not have had the tag.
    private static bool TagsDiffer(Node before, Node after) => after.Retags(before) && before.Retags(after);

    /// <summary>The child of <paramref name="other"/> with the same key or index, or null when it has none.</summary>
    private static Node? Counterpart(Node container, int position, Node other)
    {
        if (container is MapNode map)
        {
            return ((MapNode)other).Find(map.Keys[position]);
        }

        return ((ListNode)other).Find(position);
    }

    private void Compare(NodePath path, Node before, Node? after)
    {
        Limits.EnsureStack();
        if (after is null || TagsDiffer(before, after))
        {
            _changesAndRemovals.Add(new Difference(path, before, after));
            return;
        }

        // A patch that replaced a repeated key by one value would change only the last repeat.
        if (before is ListNode { IsRepeatable: true } && after is ScalarNode { IsRepeatable: true, Repeats: null })
        {
            after = Repetition.ListOf(after);
        }

        bool areLikeContainers = before is not ScalarNode && before.Kind == after.Kind;
        if (areLikeContainers)
        {
            CompareChildren(path, before, after);
            NoteAddedChildren(path, before, after);
            return;
        }

        if (!Node.DeepEquals(before, after))
        {
            _changesAndRemovals.Add(new Difference(path, before, after));
        }
    }

    private void CompareChildren(NodePath path, Node before, Node after)
    {
        ReadOnlySpan<Node> children = Children.Of(before);
        for (int i = 0; i < children.Length; i++)
        {
            Compare(path.Child(before, i), children[i], Counterpart(before, i, after));
        }
    }

    private void NoteAddedChildren(NodePath path, Node before, Node after)
    {
        ReadOnlySpan<Node> children = Children.Of(after);
        for (int i = 0; i < children.Length; i++)
        {
            if (Counterpart(after, i, before) is null)
            {
                _additions.Add(new Difference(path.Child(after, i), Before: null, After: children[i]));
            }
        }
    }
}
