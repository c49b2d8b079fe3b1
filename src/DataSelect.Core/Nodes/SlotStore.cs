using DataSelect.Plugins;

namespace DataSelect;

/// <summary>A value that has been read but need not be a node yet. It holds no reference, so the collector never looks at it.</summary>
/// <param name="EntryStart">As in <see cref="SourceSpan"/>.</param>
/// <param name="Start">As in <see cref="SourceSpan"/>.</param>
/// <param name="End">As in <see cref="SourceSpan"/>.</param>
/// <param name="First">For a container, where its children are in the store; for a node that exists, which one it is.</param>
/// <param name="Packed">The kind, two flags, and above them a list's length or the number of a map's keys in the store.</param>
internal readonly record struct Slot(int EntryStart, int Start, int End, int First, uint Packed)
{
    public const uint Quoted = 8;
    public const uint Built = 16;
    public const int DetailShift = 5;
    public const int MostDetail = (1 << 27) - 1;

    public NodeKind Kind => (NodeKind)(Packed & 7);

    public int Detail => (int)(Packed >> DetailShift);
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

    public Node Build(in Slot slot)
    {
        SourceSpan span = new(source, slot.EntryStart, slot.Start, slot.End);
        return (slot.Packed & Slot.Built) != 0 ? _nodes[slot.First] : slot.Kind switch
        {
            NodeKind.Map => new MapNode(_shapes[slot.Detail], this, slot.First, span),
            NodeKind.List => new ListNode(slot.Detail, this, slot.First, span),
            NodeKind kind => new SourceScalar(kind, span, NodeHints.None, (slot.Packed & Slot.Quoted) != 0),
        };
    }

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
