namespace DataSelect.Selectors;

/// <summary>Goes through the nodes below one, in document order and without recursion.</summary>
/// <remarks>It is a struct to spare each search an allocation, so it must not be copied.</remarks>
internal struct SearchCursor(SelectorMatch start)
{
    // The open containers, from the start down to _depth. The levels after that are kept to be used again.
    private readonly List<Level> _levels = [new Level(start.Node, key: default) { Path = start.Path }];
    private int _depth;

    /// <summary>Moves to the next node that passes the test. Null when there is none left.</summary>
    public SelectorMatch? FindNext(Func<Node, EntryKey, bool> test)
    {
        while (_depth >= 0)
        {
            int parentDepth = _depth;
            Level parent = _levels[parentDepth];
            ReadOnlySpan<Node> children = Children.Of(parent.Container);
            parent.Position++;
            if (parent.Position == children.Length)
            {
                _depth--;
                continue;
            }

            // The repetitions of an element all have the key of their list.
            bool isRepetition = parentDepth > 0 && Elements.IsRepetitions(parent.Container);
            EntryKey key = isRepetition ? parent.Key : EntryKey.Of(parent.Container, parent.Position);
            Node child = children[parent.Position];
            if (child is not ScalarNode)
            {
                Enter(child, key);
            }

            if (!Elements.IsRepetitions(child) && test(child, key))
            {
                return new SelectorMatch(PathOfChild(parentDepth), child);
            }
        }

        return null;
    }

    private void Enter(Node container, EntryKey key)
    {
        _depth++;
        if (_depth == _levels.Count)
        {
            _levels.Add(new Level(container, key));
            return;
        }

        Level reused = _levels[_depth];
        reused.Container = container;
        reused.Key = key;
        reused.Position = Level.BeforeFirstChild;
        reused.Path = null;
    }

    // Paths are made only on the way to a match, so the levels above it may still lack theirs.
    private readonly NodePath PathOfChild(int parentDepth)
    {
        int deepestWithPath = _levels.FindLastIndex(parentDepth, level => level.Path is not null);
        for (int depth = deepestWithPath; depth < parentDepth; depth++)
        {
            _levels[depth + 1].Path = _levels[depth].ChildPath;
        }

        return _levels[parentDepth].ChildPath;
    }

    /// <summary>A container, and the child of it that the search has reached.</summary>
    private sealed class Level(Node container, EntryKey key)
    {
        public const int BeforeFirstChild = -1;

        public Node Container { get; set; } = container;

        public EntryKey Key { get; set; } = key;

        public int Position { get; set; } = BeforeFirstChild;

        public NodePath? Path { get; set; }

        public NodePath ChildPath => Path!.Child(Container, Position);
    }
}
