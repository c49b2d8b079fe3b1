using System.Collections;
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
        return Rebuild(_items.With(index, item), null);
    }

    /// <summary>A list with <paramref name="item"/> added at the end.</summary>
    public ListNode Add(Node item) => Rebuild(_items.With(Count, item ?? throw new ArgumentNullException(nameof(item))), null);

    /// <summary>A list with <paramref name="item"/> added at <paramref name="index"/>, which may be <see cref="Count"/>.</summary>
    public ListNode Insert(int index, Node item)
    {
        ArgumentNullException.ThrowIfNull(item);
        return Rebuild([.. Items[..index], item, .. Items[index..]], [.. Enumerable.Range(0, index), -1, .. Enumerable.Range(index, Count - index)]);
    }

    /// <summary>A list that lacks the item at <paramref name="index"/>.</summary>
    public ListNode RemoveAt(int index) =>
        Rebuild([.. Items[..index], .. Items[(index + 1)..]], [.. Enumerable.Range(0, Count).Where(i => i != index)]);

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
        ? index < indexes.Length ? indexes[index] : -1
        : index < ((ListNode)Origin).Count ? index : -1;

    /// <summary>An edited form of this list. It takes ownership of both arrays.</summary>
    /// <param name="items">The new items.</param>
    /// <param name="indexes">Each item's index in this list, or -1; null when items were only replaced or appended.</param>
    internal ListNode Rebuild(Node[] items, int[]? indexes = null) => Rebuild(new ChildArray(items), indexes);

    private ListNode Rebuild(in ChildArray items, int[]? indexes)
    {
        for (int i = 0; i < indexes?.Length; i++)
        {
            indexes[i] = indexes[i] < 0 ? -1 : OriginIndex(indexes[i]);
        }

        return new(items, Span, Hints & ~(NodeHints.Alias | NodeHints.Inherited), new Provenance(Tag, Origin, indexes ?? _provenance?.OriginIndexes));
    }
}
