namespace DataSelect.Plugins;

/// <summary>Records values without making nodes of them, which happens only to the containers that someone visits.</summary>
/// <remarks>
/// Use it for containers without tags whose text, given its column, means the same wherever it stands: the check after an
/// edit relies on that. Note <see cref="Mark"/>, add the entries, then <see cref="CloseMap"/> or <see cref="CloseList"/>.
/// A span's style must be below 32, and the only hint that can be recorded is <see cref="NodeHints.Element"/>.
/// </remarks>
/// <param name="context">The reading.</param>
public sealed class DeferredBuilder(ReadContext context)
{
    private readonly SlotStore _store = new(context.Source);
    private Slot[] _slots = new Slot[32];
    private string?[] _keys = new string?[32];

    /// <summary>The height of the stack, to pass to a close once a container's entries have been added.</summary>
    public int Mark { get; private set; }

    /// <summary>Adds a scalar that needs no unescaping, as <see cref="ScalarNode.FromSource"/> would make it.</summary>
    public void AddLiteral(string? key, NodeKind kind, in SourceSpan span, bool quoted = false, NodeHints hints = NodeHints.None) =>
        Push(key, Slot.For(kind, span, hints, quoted));

    /// <summary>Adds a node that had to be made: last, or at the height <paramref name="mark"/> below the entries added since.</summary>
    public void Add(string? key, Node value, int? mark = null)
    {
        Push(key, _store.Keep(value));
        if (mark is int at)
        {
            Slot added = _slots[Mark - 1];
            Array.Copy(_slots, at, _slots, at + 1, Mark - 1 - at);
            Array.Copy(_keys, at, _keys, at + 1, Mark - 1 - at);
            (_slots[at], _keys[at]) = (added, key);
        }
    }

    /// <summary>Replaces the entries added since <paramref name="mark"/> by the list of them.</summary>
    public void CloseList(string? key, int mark, in SourceSpan span, NodeHints hints = NodeHints.None)
    {
        if (Mark - mark <= Slot.MostDetail)
        {
            Close(key, mark, Slot.For(NodeKind.List, span, hints, detail: Mark - mark));
        }
        else
        {
            Add(key, context.PopList(MoveToContext(mark), span, hints));
        }
    }

    /// <summary>Replaces the entries added since <paramref name="mark"/> by the map of them, with repeats treated as by <see cref="ReadContext.PopMap"/>.</summary>
    public void CloseMap(string? key, int mark, in SourceSpan span, NodeHints hints = NodeHints.None)
    {
        if (context.ShapeOf(_keys.AsSpan(mark, Mark - mark)!) is { } shape && _store.Keep(shape) is <= Slot.MostDetail and int number)
        {
            Close(key, mark, Slot.For(NodeKind.Map, span, hints, detail: number));
        }
        else
        {
            Add(key, context.PopMap(MoveToContext(mark), span, hints));
        }
    }

    /// <summary>Replaces the entries since <paramref name="mark"/> that share a key by one list of repetitions, where the first stood.</summary>
    /// <param name="mark">Where the entries start.</param>
    /// <param name="alwaysLists">Keys that get a list even for one entry.</param>
    /// <param name="style">The style of each list, whose span is otherwise that of its first entry.</param>
    public void GatherRepetitions(int mark, IReadOnlySet<string>? alwaysLists, byte style)
    {
        int end = Mark;
        BringRepeatsTogether(mark);
        int kept = mark;
        for (int first = mark, next; first < end; first = next, kept++)
        {
            string key = _keys[first]!;
            for (next = first + 1; next < end && _keys[next] == key;)
            {
                next++;
            }

            Slot gathered = _slots[first];
            if (next - first > 1 || alwaysLists?.Contains(key) == true)
            {
                for (int i = first; i < next; i++)
                {
                    Push(null, _slots[i]);
                }

                CloseList(key, end, _store.SpanOf(gathered) with { Style = style }, NodeHints.Element);
                gathered = _slots[--Mark];
            }

            _slots[kept] = gathered;
            SetKey(kept, key);
        }

        Mark = kept;
    }

    /// <summary>For a reader that must make nodes: an equal container whose children are only recorded, so that the collector need not keep them.</summary>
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

            Push(null, slot);
        }

        ChildArray children = new(_store, _store.Add(_slots.AsSpan(mark, Mark - mark)), Mark - mark);
        Mark = mark;
        return container switch
        {
            MapNode { Tag: null } map => new MapNode(map.Shape, children, map.Span, map.Hints),
            ListNode { Tag: null } => new ListNode(children, container.Span, container.Hints),
            _ => container,
        };
    }

    /// <summary>Takes back the value that was added last, as a node.</summary>
    public Node Pop() => _store.Build(_slots[--Mark]);

    // Repeats nearly always follow one another already.
    private void BringRepeatsTogether(int mark)
    {
        const int ScanLimit = 16;
        bool isScattered = false;
        for (int i = mark + 2; i < Mark && !isScattered; i++)
        {
            isScattered = _keys[i] != _keys[i - 1] && i - mark > ScanLimit;
            for (int earlier = mark; earlier < i - 1 && !isScattered && _keys[i] != _keys[i - 1]; earlier++)
            {
                isScattered = _keys[earlier] == _keys[i];
            }
        }

        if (isScattered)
        {
            (string? Key, Slot Slot)[] sorted = [.. Enumerable.Range(mark, Mark - mark).GroupBy(i => _keys[i], i => (_keys[i], _slots[i])).SelectMany(group => group)];
            Mark = mark;
            Array.ForEach(sorted, entry => Push(entry.Key, entry.Slot));
        }
    }

    private void Close(string? key, int mark, Slot container)
    {
        int first = _store.Add(_slots.AsSpan(mark, Mark - mark));
        Mark = mark;
        Push(key, container with { First = first });
    }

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

        SetKey(Mark, key);
        _slots[Mark++] = slot;
    }

    // Like records push the same keys at the same heights, which spares the store and its write barrier.
    private void SetKey(int index, string? key)
    {
        if (!ReferenceEquals(_keys[index], key))
        {
            _keys[index] = key;
        }
    }
}
