namespace DataSelect.Plugins;

/// <summary>Records values without making nodes of them, which happens only to the containers that someone visits.</summary>
/// <remarks>
/// Use it for a format in which the text of a container means the same wherever it stands, as in JSON: the check after an
/// edit relies on that. Note <see cref="Mark"/>, add the entries, then <see cref="CloseMap"/> or <see cref="CloseList"/>.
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
    public void AddLiteral(string? key, NodeKind kind, int entryStart, int start, int end, bool quoted = false) =>
        Push(key, new Slot(entryStart, start, end, 0, (uint)kind | (quoted ? Slot.Quoted : 0)));

    /// <summary>Adds a node that had to be made.</summary>
    public void Add(string? key, Node value) => Push(key, _store.Keep(value));

    /// <summary>Replaces the entries added since <paramref name="mark"/> by the list of them.</summary>
    public void CloseList(string? key, int mark, int entryStart, int start, int end)
    {
        if (Mark - mark <= Slot.MostDetail)
        {
            Close(key, mark, new Slot(entryStart, start, end, 0, (uint)NodeKind.List | ((uint)(Mark - mark) << Slot.DetailShift)));
        }
        else
        {
            Add(key, context.PopList(MoveToContext(mark), context.Span(entryStart, start, end)));
        }
    }

    /// <summary>Replaces the entries added since <paramref name="mark"/> by the map of them, with repeats treated as by <see cref="ReadContext.PopMap"/>.</summary>
    public void CloseMap(string? key, int mark, int entryStart, int start, int end)
    {
        if (context.ShapeOf(_keys.AsSpan(mark, Mark - mark)!) is { } shape && _store.Keep(shape) is <= Slot.MostDetail and int number)
        {
            Close(key, mark, new Slot(entryStart, start, end, 0, (uint)NodeKind.Map | ((uint)number << Slot.DetailShift)));
        }
        else
        {
            Add(key, context.PopMap(MoveToContext(mark), context.Span(entryStart, start, end)));
        }
    }

    /// <summary>Takes back the value that was added last, as a node.</summary>
    public Node Pop() => _store.Build(_slots[--Mark]);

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

    private void Push(string? key, in Slot slot)
    {
        if (Mark == _slots.Length)
        {
            Array.Resize(ref _slots, Mark * 2);
            Array.Resize(ref _keys, Mark * 2);
        }

        // Like records push the same keys at the same heights, which spares the store and its write barrier.
        if (!ReferenceEquals(_keys[Mark], key))
        {
            _keys[Mark] = key;
        }

        _slots[Mark++] = slot;
    }
}
