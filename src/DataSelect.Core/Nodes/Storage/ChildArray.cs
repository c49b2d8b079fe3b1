using System.Collections.Immutable;

namespace DataSelect;

/// <summary>The children of a container. A long run of edits takes logarithmic time for each.</summary>
/// <remarks>
/// They are a plain array, or are still waiting in a <see cref="SlotStore"/>, or are a window on another list's array,
/// or are in a tree that the versions of a container share.
/// </remarks>
internal struct ChildArray
{
    /// <summary>Up to this many children, copying them all for an edit beats sharing them.</summary>
    public const int CopyLimit = 64;

    // Building the tree costs as much as dozens of copies, so it waits until the edits have proved to be a run.
    private const int EditsBeforeSharing = 8;

    private readonly object? _origin;

    // Where the children start in the store or the window or, for a plain array, how many single edits led to it.
    private readonly int _first;
    private Node[]? _nodes;

    public ChildArray(Node[] nodes) => (_nodes, Count) = (nodes, nodes.Length);

    public ChildArray(SlotStore store, int first, int count) => (_origin, _first, Count) = (store, first, count);

    private ChildArray(Window window, int first, int count) => (_origin, _first, Count) = (window, first, count);

    private ChildArray(ImmutableList<Node> shared) => (_origin, Count) = (shared, shared.Count);

    private ChildArray(Node[] nodes, int edits) => (_nodes, _first, Count) = (nodes, edits, nodes.Length);

    public int Count { get; }

    public readonly bool IsDeferred => _origin is SlotStore;

    /// <summary>Whether these children are the result of a run of edits.</summary>
    public readonly bool IsShared => _origin is ImmutableList<Node>;

    public Node[] Nodes => _nodes ?? Build();

    private readonly int Edits => _origin is null ? _first : (_origin as Window)?.Edits ?? 0;

    /// <summary>One child, the same instance every time.</summary>
    public Node this[int index] => _nodes?[index] ?? _origin switch
    {
        ImmutableList<Node> shared => shared[index],
        Window window => window.Whole.AsSpan(_first, Count)[index],
        _ => Build()[index],
    };

    public readonly int? FirstSlotIn(SlotStore store) => _origin == store ? _first : null;

    /// <summary>One child for a passing look: it builds no siblings, and may give another instance each time.</summary>
    public Node Peek(int index) => _nodes is null && _origin is SlotStore store ? store.Build(_first + index) : this[index];

    /// <summary>These children with one replaced, or added at the end.</summary>
    public ChildArray With(int index, Node child)
    {
        if (index == Count)
        {
            return Insert(index, child);
        }

        if (TreeForEditing() is { } tree)
        {
            return new ChildArray(tree.SetItem(index, child));
        }

        Node[] copy = [.. Nodes];
        copy[index] = child;
        return AfterEdit(copy);
    }

    public ChildArray Insert(int index, Node child) => TreeForEditing() is { } tree
        ? new ChildArray(tree.Insert(index, child))
        : AfterEdit([.. Nodes.AsSpan(..index), child, .. Nodes.AsSpan(index)]);

    public ChildArray RemoveAt(int index) => TreeForEditing() is { } tree
        ? new ChildArray(tree.RemoveAt(index))
        : AfterEdit([.. Nodes.AsSpan(..index), .. Nodes.AsSpan(index + 1)]);

    /// <summary>A part of these children. A long one is not copied, so that taking the tail again and again stays cheap.</summary>
    public ChildArray Slice(int start, int count)
    {
        if (count <= CopyLimit)
        {
            return new ChildArray(Copy(start, count));
        }

        if (_origin is ImmutableList<Node> tree && ChildEdits.AreFew(Count - count, Count))
        {
            return new ChildArray(tree.RemoveRange(start + count, Count - start - count).RemoveRange(0, start));
        }

        return _origin is Window window ? new ChildArray(window, _first + start, count) : new ChildArray(new Window(Nodes, Edits), start, count);
    }

    /// <summary>These children with a range of them exchanged for others.</summary>
    public ChildArray Splice(int start, int count, ReadOnlySpan<Node> others)
    {
        if (ChildEdits.AreFew(count + others.Length, Count) && TreeForEditing() is { } tree)
        {
            return new ChildArray(tree.RemoveRange(start, count).InsertRange(start, others.ToArray()));
        }

        return AfterEdit([.. Nodes.AsSpan(..start), .. others, .. Nodes.AsSpan(start + count)]);
    }

    private Node[] Copy(int start, int count)
    {
        Node[] part = new Node[count];
        for (int i = 0; i < count; i++)
        {
            part[i] = this[start + i];
        }

        return part;
    }

    // Null while copying the array is cheaper.
    private ImmutableList<Node>? TreeForEditing()
    {
        if (_origin is ImmutableList<Node> tree)
        {
            return tree;
        }

        return Count > CopyLimit && Edits == EditsBeforeSharing ? ImmutableList.Create(Nodes) : null;
    }

    private readonly ChildArray AfterEdit(Node[] nodes) => new(nodes, Math.Min(Edits + 1, EditsBeforeSharing));

    // Edits go by the identity of nodes, so threads that race here must all end up with the same array.
    private Node[] Build()
    {
        Node[] built = _origin switch
        {
            SlotStore store => store.Build(_first, Count),
            Window window => window.Whole[_first..(_first + Count)],
            _ => [.. (ImmutableList<Node>)_origin!],
        };
        Interlocked.CompareExchange(ref _nodes, built, null);
        return _nodes;
    }

    private sealed record Window(Node[] Whole, int Edits);
}
