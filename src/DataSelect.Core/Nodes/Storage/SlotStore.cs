using DataSelect.Plugins;

namespace DataSelect;

/// <summary>A value that has been read but need not be a node yet. It holds no reference, so the collector never looks at it.</summary>
/// <param name="EntryStart">As in <see cref="SourceSpan"/>.</param>
/// <param name="Start">As in <see cref="SourceSpan"/>.</param>
/// <param name="End">As in <see cref="SourceSpan"/>.</param>
/// <param name="First">For a container, where its children are in the store; for a node that exists, which one it is.</param>
/// <param name="Packed">The kind, flags and style in eleven bits, and above them a list's length or the number by which the store knows a map's keys.</param>
internal readonly record struct Slot(int EntryStart, int Start, int End, int First, uint Packed)
{
    public const int MostDetail = (1 << 21) - 1;
    public const uint Built = 8;

    public NodeKind Kind => (NodeKind)(Packed & 7);

    public bool IsBuilt => (Packed & Built) != 0;

    public bool IsQuoted => (Packed & 16) != 0;

    public NodeHints Hints => (NodeHints)((Packed >> 5) & 1);

    public byte Style => (byte)((Packed >> 6) & 31);

    public int Detail => (int)(Packed >> 11);

    public static Slot For(NodeKind kind, in SourceSpan span, NodeHints hints, bool quoted = false, int detail = 0) =>
        new(span.EntryStart, span.Start, span.End, 0, (uint)kind | (quoted ? 16u : 0) | ((uint)(hints & NodeHints.Element) << 5) | ((span.Style & 31u) << 6) | ((uint)detail << 11));
}

/// <summary>The children of the containers of one source, from which nodes are made only when someone visits them.</summary>
/// <remarks>It is filled by one reader and never changes afterwards.</remarks>
internal sealed class SlotStore(SourceText source)
{
    // Chunks, because growing one array would copy it and briefly need twice the memory.
    private const int ChunkBits = 15;
    private const int ChunkSize = 1 << ChunkBits;

    private readonly List<Node> _nodes = [];
    private readonly List<MapKeys> _shapes = [];
    private Slot[][] _chunks = [new Slot[Math.Clamp(source.Length / 16, 4, ChunkSize)]];
    private int _count;

    public Slot Keep(Node node)
    {
        _nodes.Add(node);
        return new Slot(0, 0, 0, _nodes.Count - 1, Slot.Built);
    }

    /// <summary>The number by which slots refer to these keys.</summary>
    public int Keep(MapKeys shape)
    {
        if (shape.NumberInStore < 0)
        {
            shape.NumberInStore = _shapes.Count;
            _shapes.Add(shape);
        }

        return shape.NumberInStore;
    }

    /// <summary>Stores the children of a container, and returns where they start.</summary>
    public int Add(ReadOnlySpan<Slot> slots)
    {
        int first = _count;
        while (!slots.IsEmpty)
        {
            Span<Slot> room = Room();
            int taken = Math.Min(room.Length, slots.Length);
            slots[..taken].CopyTo(room);
            slots = slots[taken..];
            _count += taken;
        }

        return first;
    }

    /// <summary>The slot from which this very value would be built, or null when it is more than a slot can say.</summary>
    public Slot? SlotOf(Node node) => node switch
    {
        { Hints: not NodeHints.None } or { Tag: not null } or { Span.Style: > 31 } => null,
        SourceScalar scalar => scalar.Kind != NodeKind.Number || NumberText.IsJson(scalar.Utf8) ? Slot.For(node.Kind, node.Span, default, scalar.Utf8.Length < node.Span.End - node.Span.Start) : null,
        MapNode map when map.FirstSlotIn(this) is int first && Keep(map.Shape) is <= Slot.MostDetail and int shape => Slot.For(NodeKind.Map, node.Span, default, detail: shape) with { First = first },
        ListNode { Count: <= Slot.MostDetail } list when list.FirstSlotIn(this) is int first => Slot.For(NodeKind.List, node.Span, default, detail: list.Count) with { First = first },
        _ => null,
    };

    public Node[] Build(int first, int count)
    {
        Node[] nodes = new Node[count];
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = Build(first + i);
        }

        return nodes;
    }

    public Node Build(int index) => Build(_chunks[index >> ChunkBits][index & (ChunkSize - 1)]);

    public Node Build(in Slot slot) => slot.IsBuilt ? _nodes[slot.First] : slot.Kind switch
    {
        NodeKind.Map => new MapNode(_shapes[slot.Detail], new ChildArray(this, slot.First, _shapes[slot.Detail].Count), SpanOf(slot), slot.Hints),
        NodeKind.List => new ListNode(new ChildArray(this, slot.First, slot.Detail), SpanOf(slot), slot.Hints),
        NodeKind kind => new SourceScalar(kind, SpanOf(slot), slot.Hints, slot.IsQuoted),
    };

    public SourceSpan SpanOf(in Slot slot) => slot.IsBuilt ? _nodes[slot.First].Span : new(source, slot.EntryStart, slot.Start, slot.End, slot.Style);

    private Span<Slot> Room()
    {
        (int chunk, int used) = (_count >> ChunkBits, _count & (ChunkSize - 1));
        if (chunk == _chunks.Length)
        {
            Array.Resize(ref _chunks, chunk * 2);
        }

        if (_chunks[chunk] is null)
        {
            _chunks[chunk] = GC.AllocateUninitializedArray<Slot>(ChunkSize);
        }
        else if (used == _chunks[chunk].Length)
        {
            Array.Resize(ref _chunks[chunk], Math.Min(used * 2, ChunkSize));
        }

        return _chunks[chunk].AsSpan(used);
    }
}
