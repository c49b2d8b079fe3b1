namespace DataSelect.Selectors;

/// <summary>The nodes at any depth that pass a test, in document order: the search selector, and <c>..</c>.</summary>
/// <param name="Test">Gets a candidate and its key. The list of an element's repetitions is no candidate; each of them is.</param>
/// <param name="IncludesSelf">Whether the node that the search starts from is a candidate.</param>
internal sealed record SearchStep(Func<Node, EntryKey, bool> Test, bool IncludesSelf) : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk) => from.Repetitions().SelectMany(Search);

    private IEnumerable<SelectorMatch> Search(SelectorMatch from)
    {
        if (IncludesSelf && Test(from.Node, from.Key))
        {
            yield return from;
        }

        List<Level> levels = [new Level(from.Node, default) { Path = from.Path }];
        for (int depth = 0; Advance(levels, ref depth) is { } found;)
        {
            yield return found;
        }
    }

    private SelectorMatch? Advance(List<Level> levels, ref int depth)
    {
        while (depth >= 0)
        {
            Level level = levels[depth];
            ReadOnlySpan<Node> children = Children.Of(level.Container);
            if (++level.Position == children.Length)
            {
                depth--;
                continue;
            }

            (Node child, int childDepth) = (children[level.Position], depth);
            EntryKey key = depth > 0 && Elements.IsRepetitions(level.Container) ? level.Key : EntryKey.Of(level.Container, level.Position);
            if (child is not ScalarNode)
            {
                Enter(levels, ++depth, child, key);
            }

            if (!Elements.IsRepetitions(child) && Test(child, key))
            {
                return new SelectorMatch(PathOfChild(levels, childDepth), child);
            }
        }

        return null;
    }

    private static void Enter(List<Level> levels, int depth, Node container, EntryKey key)
    {
        if (depth == levels.Count)
        {
            levels.Add(new Level(container, key));
        }
        else
        {
            Level reused = levels[depth];
            (reused.Container, reused.Key, reused.Position, reused.Path) = (container, key, -1, null);
        }
    }

    // Paths are made only on the way to a match.
    private static NodePath PathOfChild(List<Level> levels, int depth)
    {
        int known = levels.FindLastIndex(depth, level => level.Path is not null);
        for (; known < depth; known++)
        {
            levels[known + 1].Path = levels[known].ChildPath;
        }

        return levels[depth].ChildPath;
    }

    private sealed class Level(Node container, EntryKey key)
    {
        public Node Container { get; set; } = container;

        public EntryKey Key { get; set; } = key;

        public int Position { get; set; } = -1;

        public NodePath? Path { get; set; }

        public NodePath ChildPath => Path!.Child(Container, Position);
    }
}
