using System.Collections.Immutable;

namespace DataSelect;

/// <summary>The children of a container. A long run of edits takes logarithmic time for each.</summary>
internal struct ChildArray
{
    /// <summary>Up to this many children, copying them all for an edit beats sharing them.</summary>
    public const int CopyLimit = 64;

    // Building the tree costs as much as dozens of copies, so it waits until the edits have proved to be a run.
    private const int EditsBeforeSharing = 8;

    // Every container holds this struct, so its four forms use the same fields:
    //
    //   The children are                     _backing              _firstOrEdits
    //   a plain array                        null                  how many single edits led to the array
    //   recorded, but no nodes yet           SlotStore             the index of their first slot
    //   a part of another list's array       Window                where they start in that array
    //   in a tree that versions share        ImmutableList<Node>   unused
    private readonly object? _backing;
    private readonly int _firstOrEdits;

    // The plain array. The other forms fill it when it is first needed.
    private Node[]? _nodes;

    public ChildArray(Node[] nodes)
    {
        _nodes = nodes;
        Count = nodes.Length;
    }

    public ChildArray(SlotStore store, int first, int count)
    {
        _backing = store;
        _firstOrEdits = first;
        Count = count;
    }

    private ChildArray(Node[] nodes, int edits)
    {
        _nodes = nodes;
        _firstOrEdits = edits;
        Count = nodes.Length;
    }

    private ChildArray(Window window, int first, int count)
    {
        _backing = window;
        _firstOrEdits = first;
        Count = count;
    }

    private ChildArray(ImmutableList<Node> tree)
    {
        _backing = tree;
        Count = tree.Count;
    }

    public int Count { get; }

    /// <summary>Whether these children come from a <see cref="SlotStore"/>.</summary>
    public readonly bool IsDeferred => _backing is SlotStore;

    /// <summary>Whether these children are the result of a run of edits.</summary>
    public readonly bool IsInEditRun => _backing is ImmutableList<Node>;

    public Node[] Nodes => _nodes ?? Build();

    /// <summary>Where the children start in their store or window.</summary>
    private readonly int First => _firstOrEdits;

    /// <summary>How many single edits have copied these children, up to <see cref="EditsBeforeSharing"/>.</summary>
    private readonly int Edits => _backing switch
    {
        null => _firstOrEdits,
        Window window => window.Edits,
        _ => 0,
    };

    /// <summary>One child, the same instance every time.</summary>
    public Node this[int index] => _nodes?[index] ?? FromBacking(index);

    /// <summary>The index of the first child's slot, or null when the children are not in that store.</summary>
    public readonly int? FirstSlotIn(SlotStore store) => _backing == store ? First : null;

    /// <summary>One child, without building its siblings. It may be another instance each time.</summary>
    public Node Peek(int index)
    {
        if (_nodes is null && _backing is SlotStore store)
        {
            return store.Build(First + index);
        }

        return this[index];
    }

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

    public ChildArray Insert(int index, Node child)
    {
        if (TreeForEditing() is { } tree)
        {
            return new ChildArray(tree.Insert(index, child));
        }

        return AfterEdit([.. Nodes.AsSpan(..index), child, .. Nodes.AsSpan(index)]);
    }

    public ChildArray RemoveAt(int index)
    {
        if (TreeForEditing() is { } tree)
        {
            return new ChildArray(tree.RemoveAt(index));
        }

        return AfterEdit([.. Nodes.AsSpan(..index), .. Nodes.AsSpan(index + 1)]);
    }

    /// <summary>
    /// A part of these children. A long one is not copied, so that taking the tail again and again stays cheap.
    /// </summary>
    public ChildArray Slice(int start, int count)
    {
        if (count <= CopyLimit)
        {
            return new ChildArray(Copy(start, count));
        }

        int dropped = Count - count;
        if (_backing is ImmutableList<Node> tree && ChildEdits.AreFew(dropped, Count))
        {
            int end = start + count;
            ImmutableList<Node> withoutTail = tree.RemoveRange(end, Count - end);
            return new ChildArray(withoutTail.RemoveRange(0, start));
        }

        if (_backing is Window window)
        {
            return new ChildArray(window, First + start, count);
        }

        return new ChildArray(new Window(Nodes, Edits), start, count);
    }

    /// <summary>These children with a range of them exchanged for others.</summary>
    public ChildArray Splice(int start, int count, ReadOnlySpan<Node> others)
    {
        int changes = count + others.Length;
        if (ChildEdits.AreFew(changes, Count) && TreeForEditing() is { } tree)
        {
            return new ChildArray(tree.RemoveRange(start, count).InsertRange(start, others.ToArray()));
        }

        return AfterEdit([.. Nodes.AsSpan(..start), .. others, .. Nodes.AsSpan(start + count)]);
    }

    // A store makes a new instance each time that it is asked, so its children are built once, all together.
    private Node FromBacking(int index) => _backing switch
    {
        ImmutableList<Node> tree => tree[index],
        Window window => window.Whole.AsSpan(First, Count)[index],
        _ => Build()[index],
    };

    private Node[] Copy(int start, int count)
    {
        Node[] part = new Node[count];
        for (int i = 0; i < count; i++)
        {
            part[i] = this[start + i];
        }

        return part;
    }

    /// <summary>The children as a tree, or null while copying the array is cheaper.</summary>
    private ImmutableList<Node>? TreeForEditing()
    {
        if (_backing is ImmutableList<Node> tree)
        {
            return tree;
        }

        if (Count > CopyLimit && Edits == EditsBeforeSharing)
        {
            return ImmutableList.Create(Nodes);
        }

        return null;
    }

    private readonly ChildArray AfterEdit(Node[] nodes) => new(nodes, edits: Math.Min(Edits + 1, EditsBeforeSharing));

    private Node[] Build()
    {
        Node[] built = _backing switch
        {
            SlotStore store => store.Build(First, Count),
            Window window => window.Whole[First..(First + Count)],
            _ => [.. (ImmutableList<Node>)_backing!],
        };

        // Edits go by the identity of nodes, so threads that race here must all end up with the same array.
        Interlocked.CompareExchange(ref _nodes, built, comparand: null);
        return _nodes;
    }

    /// <summary>The array that a slice is a part of, and how many single edits led to that array.</summary>
    private sealed record Window(Node[] Whole, int Edits);
}
