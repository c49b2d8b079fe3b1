using System.Collections;
using System.Collections.Immutable;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Values in order.</summary>
public sealed class ListNode : Node, IReadOnlyList<Node>
{
    private readonly Provenance? _provenance;
    private ChildArray _items;

    internal ListNode(
        Node[] items,
        in SourceSpan span = default,
        NodeHints hints = NodeHints.None,
        Provenance? provenance = null)
        : this(new ChildArray(items), span, hints, provenance)
    {
    }

    internal ListNode(in ChildArray items, in SourceSpan span, NodeHints hints, Provenance? provenance = null)
        : base(NodeKind.List, span, hints)
    {
        _items = items;
        _provenance = provenance;
    }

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

    internal override Decor? Decor => _provenance?.Decor;

    /// <summary>The item at <paramref name="index"/>, from 0.</summary>
    public Node this[int index] => _items[index];

    /// <summary>Makes a list.</summary>
    public static ListNode Create(IEnumerable<Node> items, NodeHints hints = NodeHints.None)
    {
        Node[] nodes = [.. items.Select(item => item ?? Null)];
        return new ListNode(nodes, span: default, hints);
    }

    /// <summary>A list in which the item at <paramref name="index"/> is <paramref name="item"/>.</summary>
    public ListNode With(int index, Node item)
    {
        ArgumentNullException.ThrowIfNull(item);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
        return Edited(_items.With(index, item), _provenance?.OriginIndexes);
    }

    /// <summary>A list with <paramref name="item"/> added at the end.</summary>
    public ListNode Add(Node item)
    {
        ArgumentNullException.ThrowIfNull(item);
        return Edited(_items.With(Count, item), _provenance?.OriginIndexes);
    }

    /// <summary>
    /// A list with <paramref name="item"/> added at <paramref name="index"/>, which may be <see cref="Count"/>.
    /// </summary>
    public ListNode Insert(int index, Node item)
    {
        ArgumentNullException.ThrowIfNull(item);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)index, (uint)Count, nameof(index));
        if (index == Count)
        {
            return Add(item);
        }

        ImmutableList<int> origins = EditableOriginIndexes();
        if (index < origins.Count)
        {
            origins = origins.Insert(index, Provenance.NewItem);
        }

        return Edited(_items.Insert(index, item), origins);
    }

    /// <summary>A list that lacks the item at <paramref name="index"/>.</summary>
    public ListNode RemoveAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));

        ImmutableList<int> origins = EditableOriginIndexes();
        if (index < origins.Count)
        {
            origins = origins.RemoveAt(index);
        }

        return Edited(_items.RemoveAt(index), origins);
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
                changed ??= [.. Items];
                changed[i] = item;
            }
        }

        return changed is null ? this : Rebuild(changed);
    }

    /// <inheritdoc/>
    public override Node Annotate(SourceSpan span, NodeHints hints, string? tag)
    {
        Provenance? provenance = _provenance;
        if (tag != Tag)
        {
            provenance = new Provenance(tag, _provenance?.Origin, _provenance?.OriginIndexes) { Decor = Decor };
        }

        return new ListNode(_items.Nodes, span, hints, provenance);
    }

    /// <summary>Lists the items in order.</summary>
    public IEnumerator<Node> GetEnumerator() => ((IEnumerable<Node>)_items.Nodes).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal override Node WithDecor(Decor decor) =>
        new ListNode(_items, Span, Hints, new Provenance(Tag, Origin, _provenance?.OriginIndexes) { Decor = decor });

    /// <summary>A list in which an item has another index, and is still known to be the same item.</summary>
    internal ListNode Move(int from, int to)
    {
        ImmutableList<int> origins = EditableOriginIndexes();
        origins = origins.AddRange(Enumerable.Repeat(Provenance.NewItem, Count - origins.Count));
        origins = origins.RemoveAt(from).Insert(to, origins[from]);
        return Edited(_items.RemoveAt(from).Insert(to, _items[from]), origins);
    }

    internal int? FirstSlotIn(SlotStore store) => _items.FirstSlotIn(store);

    /// <summary>The index that an item has in <see cref="Origin"/>, or <see cref="Provenance.NewItem"/>.</summary>
    internal int OriginIndex(int index)
    {
        if (_provenance?.OriginIndexes is { } indexes)
        {
            return index < indexes.Count ? indexes[index] : Provenance.NewItem;
        }

        // No item has moved, so only those past the end of the origin are new.
        ListNode origin = (ListNode)Origin;
        return index < origin.Count ? index : Provenance.NewItem;
    }

    /// <summary>An edited form of this list. It takes ownership of both arrays.</summary>
    /// <param name="items">All the items of the edited list.</param>
    /// <param name="indexes">
    /// Each item's index in this list, or <see cref="Provenance.NewItem"/>. Null when items were only replaced or
    /// appended.
    /// </param>
    internal ListNode Rebuild(Node[] items, int[]? indexes = null)
    {
        if (indexes is null)
        {
            return Edited(new ChildArray(items), _provenance?.OriginIndexes);
        }

        // This list may be edited itself, and the new one must refer to the unedited origin.
        for (int i = 0; i < indexes.Length; i++)
        {
            int indexHere = indexes[i];
            indexes[i] = indexHere < 0 ? Provenance.NewItem : OriginIndex(indexHere);
        }

        return Edited(new ChildArray(items), indexes);
    }

    /// <summary>The item, or null when there is none. LINQ's <c>ElementAt</c> would walk the list to find it.</summary>
    internal Node? Find(int index) => (uint)index < (uint)Count ? _items[index] : null;

    /// <summary>Some of these items as a new list, which does not have this one as its origin.</summary>
    internal ListNode Slice(Range range)
    {
        (int start, int count) = range.GetOffsetAndLength(Count);
        return new ListNode(_items.Slice(start, count), span: default, NodeHints.None);
    }

    /// <summary>
    /// Exchanges a range of items for others, in a new list that does not have this one as its origin.
    /// </summary>
    internal ListNode Splice(Range range, ListNode others)
    {
        (int start, int count) = range.GetOffsetAndLength(Count);
        return new ListNode(_items.Splice(start, count, others.Items), span: default, NodeHints.None);
    }

    /// <summary>An edited form of this list with more items. It costs what the shorter of the two does.</summary>
    internal ListNode Concat(ListNode more)
    {
        if (Count >= more.Count)
        {
            return ChildEdits.Append(this, more.Items);
        }

        ChildArray joined = more._items.Splice(start: 0, count: 0, Items);
        return Edited(joined, _provenance?.OriginIndexes);
    }

    private ListNode Edited(in ChildArray items, IReadOnlyList<int>? originIndexes) =>
        new(items, Span, HintsAfterEdit, new Provenance(Tag, Origin, originIndexes) { Decor = Decor });

    /// <summary>The origin indexes as a tree. It lacks those of the items appended since it was made.</summary>
    private ImmutableList<int> EditableOriginIndexes()
    {
        if (_provenance?.OriginIndexes is ImmutableList<int> tree)
        {
            return tree;
        }

        return ImmutableList.CreateRange(Enumerable.Range(0, Count).Select(OriginIndex));
    }
}
