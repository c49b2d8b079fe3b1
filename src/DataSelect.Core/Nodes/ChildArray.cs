namespace DataSelect;

/// <summary>The children of a container, which may still be waiting in a <see cref="SlotStore"/>.</summary>
internal struct ChildArray
{
    private readonly SlotStore? _store;
    private readonly int _first;
    private Node[]? _nodes;

    public ChildArray(Node[] nodes) => (_nodes, Count) = (nodes, nodes.Length);

    public ChildArray(SlotStore store, int first, int count) => (_store, _first, Count) = (store, first, count);

    public int Count { get; }

    public readonly bool IsDeferred => _store is not null;

    public Node[] Nodes => _nodes ?? Build();

    public readonly Node Peek(int index) => _nodes?[index] ?? _store!.Build(_first + index);

    // Edits go by the identity of nodes, so threads that race here must all end up with the same array.
    private Node[] Build()
    {
        Interlocked.CompareExchange(ref _nodes, _store!.Build(_first, Count), null);
        return _nodes;
    }
}
