using System.Collections.Immutable;

namespace DataSelect;

/// <summary>The children of a container. They may still be waiting in a <see cref="SlotStore"/>, or in a tree that a run of edits shares.</summary>
internal struct ChildArray
{
    /// <summary>Up to this many children, copying them all for an edit beats sharing them.</summary>
    public const int CopyLimit = 64;

    private readonly object? _origin;

    // Where the children start in the store or, for a plain array, how many single edits led to it.
    private readonly int _first;
    private Node[]? _nodes;

    public ChildArray(Node[] nodes) => (_nodes, Count) = (nodes, nodes.Length);

    public ChildArray(SlotStore store, int first, int count) => (_origin, _first, Count) = (store, first, count);

    private ChildArray(ImmutableList<Node> shared) => (_origin, Count) = (shared, shared.Count);

    private ChildArray(Node[] nodes, int edits) => (_nodes, _first, Count) = (nodes, edits, nodes.Length);

    public int Count { get; }

    public readonly bool IsDeferred => _origin is SlotStore;

    public Node[] Nodes => _nodes ?? Build();

    /// <summary>One child, the same instance every time.</summary>
    public Node this[int index] => _nodes?[index] ?? (_origin is ImmutableList<Node> shared ? shared[index] : Build()[index]);

    public readonly int? FirstSlotIn(SlotStore store) => _origin == store ? _first : null;

    /// <summary>One child for a passing look: it builds no siblings, and may give another instance each time.</summary>
    public Node Peek(int index) => _nodes is null && _origin is SlotStore store ? store.Build(_first + index) : this[index];

    /// <summary>These children with one replaced, or added at the end. A long run of edits takes logarithmic time for each.</summary>
    public ChildArray With(int index, Node child)
    {
        // Building the tree costs as much as dozens of copies, so it waits until the edits have proved to be a run.
        const int EditsBeforeSharing = 8;
        int edits = _origin is null ? _first : 0;
        if (_origin is ImmutableList<Node> || (Count > CopyLimit && edits >= EditsBeforeSharing))
        {
            ImmutableList<Node> shared = _origin as ImmutableList<Node> ?? ImmutableList.Create(Nodes);
            return new ChildArray(index == Count ? shared.Add(child) : shared.SetItem(index, child));
        }

        Node[] copy = new Node[Math.Max(Count, index + 1)];
        Nodes.CopyTo(copy, 0);
        copy[index] = child;
        return new ChildArray(copy, Math.Min(edits + 1, EditsBeforeSharing));
    }

    // Edits go by the identity of nodes, so threads that race here must all end up with the same array.
    private Node[] Build()
    {
        Interlocked.CompareExchange(ref _nodes, _origin is SlotStore store ? store.Build(_first, Count) : [.. (ImmutableList<Node>)_origin!], null);
        return _nodes;
    }
}
