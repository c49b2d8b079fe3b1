using System.Collections;
using System.Collections.Immutable;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Values in order.</summary>
public sealed class ListNode : Node, IReadOnlyList<Node>
{
    private readonly Provenance? _provenance;
    private ChildArray _items;

    internal ListNode(Node[] items, in SourceSpan span = default, NodeHints hints = NodeHints.None, Provenance? provenance = null)
        : this(new ChildArray(items), span, hints, provenance)
    {
    }

    internal ListNode(in ChildArray items, in SourceSpan span, NodeHints hints, Provenance? provenance = null)
        : base(NodeKind.List, span, hints) => (_items, _provenance) = (items, provenance);

    /// <summary>The list with no items.</summary>
    public static ListNode Empty { get; } = new([]);

    /// <summary>The number of items.</summary>
    public int Count => _items.Count;

    /// <summary>The items, for a loop that allocates nothing.</summary>
    public ReadOnlySpan<Node> Items => _items.Nodes;

    /// <inheritdoc/>
    public override string? Tag => _provenance?.Tag;

    internal override bool IsDeferred => _items.IsDeferred;

    internal override Node Origin => _provenance?.Origin ?? this;

    /// <summary>The item at <paramref name="index"/>, from 0.</summary>
    public Node this[int index] => _items[index];

    /// <summary>Makes a list.</summary>
    public static ListNode Create(IEnumerable<Node> items, NodeHints hints = NodeHints.None) => new([.. items.Select(item => item ?? Null)], default, hints);

    /// <summary>A list in which the item at <paramref name="index"/> is <paramref name="item"/>.</summary>
    public ListNode With(int index, Node item)
    {
        ArgumentNullException.ThrowIfNull(item);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
        return Edited(_items.With(index, item), _provenance?.OriginIndexes);
    }

    /// <summary>A list with <paramref name="item"/> added at the end.</summary>
    public ListNode Add(Node item) => Edited(_items.With(Count, item ?? throw new ArgumentNullException(nameof(item))), _provenance?.OriginIndexes);

    /// <summary>A list with <paramref name="item"/> added at <paramref name="index"/>, which may be <see cref="Count"/>.</summary>
    public ListNode Insert(int index, Node item)
    {
        ArgumentNullException.ThrowIfNull(item);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)index, (uint)Count, nameof(index));
        if (index == Count)
        {
            return Add(item);
        }

        ImmutableList<int> origins = EditableOrigins();
        return Edited(_items.Insert(index, item), index < origins.Count ? origins.Insert(index, -1) : origins);
    }

    /// <summary>A list that lacks the item at <paramref name="index"/>.</summary>
    public ListNode RemoveAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
        ImmutableList<int> origins = EditableOrigins();
        return Edited(_items.RemoveAt(index), index < origins.Count ? origins.RemoveAt(index) : origins);
    }

    /// <summary>Passes each item through <paramref name="change"/>. Returns this list when no item changes.</summary>
    public ListNode ChangeItems(Func<Node, Node> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Limits.EnsureStack();
        Node[]? changed = null;
        for (int i = 0; i < Count; i++)
        {
            Node item = change(_items.Nodes[i]);
            if (!ReferenceEquals(item, _items.Nodes[i]))
            {
                (changed ??= [.. Items])[i] = item;
            }
        }

        return changed is null ? this : Rebuild(changed);
    }

    /// <inheritdoc/>
    public override Node Annotate(SourceSpan span, NodeHints hints, string? tag) =>
        new ListNode(_items.Nodes, span, hints, tag == Tag ? _provenance : new Provenance(tag, _provenance?.Origin, _provenance?.OriginIndexes));

    /// <summary>Lists the items in order.</summary>
    public IEnumerator<Node> GetEnumerator() => ((IEnumerable<Node>)_items.Nodes).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal int? FirstSlotIn(SlotStore store) => _items.FirstSlotIn(store);

    /// <summary>The index in <see cref="Origin"/> of the item at <paramref name="index"/>, or -1 for a new item.</summary>
    internal int OriginIndex(int index) => _provenance?.OriginIndexes is { } indexes
        ? index < indexes.Count ? indexes[index] : -1
        : index < ((ListNode)Origin).Count ? index : -1;

    /// <summary>An edited form of this list. It takes ownership of both arrays.</summary>
    /// <param name="items">The new items.</param>
    /// <param name="indexes">Each item's index in this list, or -1; null when items were only replaced or appended.</param>
    internal ListNode Rebuild(Node[] items, int[]? indexes = null)
    {
        for (int i = 0; i < indexes?.Length; i++)
        {
            indexes[i] = indexes[i] < 0 ? -1 : OriginIndex(indexes[i]);
        }

        return Edited(new ChildArray(items), indexes ?? _provenance?.OriginIndexes);
    }

    /// <summary>The item, or null when there is none. LINQ's <c>ElementAt</c> would walk the list to find it.</summary>
    internal Node? Find(int index) => (uint)index < (uint)Count ? _items[index] : null;

    /// <summary>A new list of some of these items, which is no edit of this one.</summary>
    internal ListNode Slice(Range range)
    {
        (int start, int count) = range.GetOffsetAndLength(Count);
        return new ListNode(_items.Slice(start, count), default, NodeHints.None);
    }

    /// <summary>A new list with other items in the place of a range of these, which is no edit of this one.</summary>
    internal ListNode Splice(Range range, ListNode others)
    {
        (int start, int count) = range.GetOffsetAndLength(Count);
        return new ListNode(_items.Splice(start, count, others.Items), default, NodeHints.None);
    }

    /// <summary>An edited form of this list with more items. It costs what the shorter of the two does.</summary>
    internal ListNode Concat(ListNode more) =>
        Count < more.Count ? Edited(more._items.Splice(0, 0, Items), _provenance?.OriginIndexes) : ChildEdits.Append(this, more.Items);

    private ListNode Edited(in ChildArray items, IReadOnlyList<int>? origins) =>
        new(items, Span, Hints & ~(NodeHints.Alias | NodeHints.Inherited), new Provenance(Tag, Origin, origins));

    private ImmutableList<int> EditableOrigins() =>
        _provenance?.OriginIndexes as ImmutableList<int> ?? ImmutableList.CreateRange(Enumerable.Range(0, Count).Select(OriginIndex));
}
