namespace DataSelect.Plugins;

/// <summary>Records values without making nodes. A container's children become nodes when it is visited.</summary>
/// <remarks>
/// Use it for containers without tags whose text, given its column, means the same wherever it stands: the check after
/// an edit relies on that. Note <see cref="Mark"/>, add the entries, then <see cref="CloseMap"/> or
/// <see cref="CloseList"/>. A span's style must be below 32, and the only hint that can be recorded is
/// <see cref="NodeHints.Element"/>.
/// </remarks>
public sealed class DeferredBuilder(ReadContext context)
{
    private const int InitialCapacity = 32;

    // Past this many entries, grouping them is cheaper than comparing each key with all before it.
    private const int MostEntriesToScan = 16;

    private readonly SlotStore _store = new(context.Source);

    // The stack of the entries whose containers are still open.
    private Slot[] _slots = new Slot[InitialCapacity];
    private string?[] _keys = new string?[InitialCapacity];

    /// <summary>The height of the stack, to pass to a close once a container's entries have been added.</summary>
    public int Mark { get; private set; }

    /// <summary>Adds a scalar that needs no unescaping, as <see cref="ScalarNode.FromSource"/> would make it.</summary>
    public void AddLiteral(
        string? key,
        NodeKind kind,
        in SourceSpan span,
        bool quoted = false,
        NodeHints hints = NodeHints.None)
    {
        Push(key, Slot.For(kind, span, hints, quoted));
    }

    /// <summary>
    /// Adds a node that had to be made: last, or at the height <paramref name="mark"/> below the entries added since.
    /// </summary>
    public void Add(string? key, Node value, int? mark = null)
    {
        Push(key, _store.Keep(value));
        if (mark is int height)
        {
            MoveTopDownTo(height);
        }
    }

    /// <summary>Replaces the entries added since <paramref name="mark"/> by the list of them.</summary>
    public void CloseList(string? key, int mark, in SourceSpan span, NodeHints hints = NodeHints.None)
    {
        int count = Mark - mark;
        if (count <= Slot.MostDetail)
        {
            Close(key, mark, Slot.For(NodeKind.List, span, hints, detail: count));
            return;
        }

        // A slot cannot hold so long a length, so the list is built at once.
        int contextMark = MoveToContext(mark);
        Add(key, context.PopList(contextMark, span, hints));
    }

    /// <summary>Replaces the entries added since <paramref name="mark"/> by the map of them.</summary>
    /// <remarks>A repeated key is treated as by <see cref="ReadContext.PopMap"/>.</remarks>
    public void CloseMap(string? key, int mark, in SourceSpan span, NodeHints hints = NodeHints.None)
    {
        if (context.ShapeOf(_keys.AsSpan(mark, Mark - mark)!) is { } shape)
        {
            int shapeNumber = _store.NumberOf(shape);
            if (shapeNumber <= Slot.MostDetail)
            {
                Close(key, mark, Slot.For(NodeKind.Map, span, hints, detail: shapeNumber));
                return;
            }
        }

        // A key repeats, or a slot cannot hold so high a number, so the map is built at once.
        int contextMark = MoveToContext(mark);
        Add(key, context.PopMap(contextMark, span, hints));
    }

    /// <summary>Replaces entries that share a key by one list of repetitions, where the first stood.</summary>
    /// <param name="mark">Where the entries start.</param>
    /// <param name="alwaysLists">Keys that get a list even for one entry.</param>
    /// <param name="style">The style of each list, whose span is otherwise that of its first entry.</param>
    public void GatherRepetitions(int mark, IReadOnlySet<string>? alwaysLists, byte style)
    {
        // Repeats nearly always follow one another already.
        if (MayHaveScatteredRepeats(mark))
        {
            GroupByKey(mark);
        }

        // Each run of one key becomes one entry, and those are packed from the mark up.
        int packedEnd = mark;
        int runStart = mark;
        while (runStart < Mark)
        {
            string key = _keys[runStart]!;
            int runEnd = EndOfRun(runStart);
            Slot gathered = _slots[runStart];
            if (runEnd - runStart > 1 || alwaysLists?.Contains(key) == true)
            {
                gathered = MakeRepetitions(key, runStart, runEnd, style);
            }

            _slots[packedEnd] = gathered;
            SetKey(packedEnd, key);
            packedEnd++;
            runStart = runEnd;
        }

        Mark = packedEnd;
    }

    /// <summary>
    /// For a reader that must make nodes: an equal container whose children are only recorded, so that the collector
    /// need not keep them.
    /// </summary>
    /// <returns>The container itself, unless all its children are literal scalars or came from this method.</returns>
    public Node Compact(Node container)
    {
        ArgumentNullException.ThrowIfNull(container);
        int mark = Mark;
        foreach (Node child in Children.Of(container))
        {
            if (_store.SlotOf(child) is not { } slot)
            {
                Mark = mark;
                return container;
            }

            Push(key: null, slot);
        }

        int count = Mark - mark;
        int first = MoveToStore(mark);
        ChildArray children = new(_store, first, count);
        return container switch
        {
            MapNode { Tag: null } map => new MapNode(map.Shape, children, map.Span, map.Hints),
            ListNode { Tag: null } => new ListNode(children, container.Span, container.Hints),
            _ => container,
        };
    }

    /// <summary>Takes back the value that was added last, as a node.</summary>
    public Node Pop()
    {
        Mark--;
        return _store.Build(_slots[Mark]);
    }

    private void MoveTopDownTo(int height)
    {
        int top = Mark - 1;
        Slot slot = _slots[top];
        string? key = _keys[top];
        Array.Copy(_slots, height, _slots, height + 1, top - height);
        Array.Copy(_keys, height, _keys, height + 1, top - height);
        _slots[height] = slot;
        _keys[height] = key;
    }

    // False when the entries of each key are known to stand together.
    private bool MayHaveScatteredRepeats(int mark)
    {
        // It takes three entries for one to stand between two others.
        for (int i = mark + 2; i < Mark; i++)
        {
            string? key = _keys[i];
            if (key == _keys[i - 1])
            {
                continue;
            }

            if (i - mark > MostEntriesToScan)
            {
                return true;
            }

            for (int earlier = mark; earlier < i - 1; earlier++)
            {
                if (_keys[earlier] == key)
                {
                    return true;
                }
            }
        }

        return false;
    }

    // Moves each entry up to the earlier ones that have its key.
    private void GroupByKey(int mark)
    {
        ILookup<string?, Slot> groups = Enumerable.Range(mark, Mark - mark).ToLookup(i => _keys[i], i => _slots[i]);
        Mark = mark;
        foreach (IGrouping<string?, Slot> group in groups)
        {
            foreach (Slot slot in group)
            {
                Push(group.Key, slot);
            }
        }
    }

    private int EndOfRun(int start)
    {
        string? key = _keys[start];
        int end = start + 1;
        while (end < Mark && _keys[end] == key)
        {
            end++;
        }

        return end;
    }

    // The list is made from copies of the entries on top of the stack, which is then as it was.
    private Slot MakeRepetitions(string key, int start, int end, byte style)
    {
        int mark = Mark;
        for (int i = start; i < end; i++)
        {
            Push(key: null, _slots[i]);
        }

        SourceSpan span = _store.SpanOf(_slots[start]) with { Style = style };
        CloseList(key, mark, span, NodeHints.Element);
        Mark = mark;
        return _slots[mark];
    }

    private void Close(string? key, int mark, Slot container)
    {
        int first = MoveToStore(mark);
        Push(key, container with { First = first });
    }

    // Returns where the entries start in the store.
    private int MoveToStore(int mark)
    {
        int first = _store.Add(_slots.AsSpan(mark, Mark - mark));
        Mark = mark;
        return first;
    }

    // Makes nodes of the entries, and returns where they start on the context's stack.
    private int MoveToContext(int mark)
    {
        int contextMark = context.Mark;
        for (int i = mark; i < Mark; i++)
        {
            context.Push(_keys[i], _store.Build(_slots[i]));
        }

        Mark = mark;
        return contextMark;
    }

    private void Push(string? key, Slot slot)
    {
        if (Mark == _slots.Length)
        {
            Array.Resize(ref _slots, Mark * 2);
            Array.Resize(ref _keys, Mark * 2);
        }

        int top = Mark;
        SetKey(top, key);
        _slots[top] = slot;
        Mark = top + 1;
    }

    // Similar records push the same keys at the same heights. Not storing them again spares the write barrier.
    private void SetKey(int index, string? key)
    {
        if (!ReferenceEquals(_keys[index], key))
        {
            _keys[index] = key;
        }
    }
}
