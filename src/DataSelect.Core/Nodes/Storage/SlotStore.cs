using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The children of the containers of one source. Nodes are made of them only when they are visited.</summary>
/// <remarks>It is filled by one reader and never changes afterwards.</remarks>
internal sealed class SlotStore(SourceText source)
{
    // The slots are kept in chunks, because growing one array would copy it and briefly need twice the memory.
    // The bits of a slot's index:
    //
    //    31           15 14                   0
    //   +---------------+----------------------+
    //   |     chunk     |  place in the chunk  |
    //   +---------------+----------------------+
    private const int ChunkShift = 15;
    private const int ChunkSize = 1 << ChunkShift;
    private const int PlaceMask = ChunkSize - 1;

    // The first chunk is sized by a guess and grows to the full size, so that a small source takes little memory.
    private const int GuessedBytesPerSlot = 16;
    private const int SmallestChunk = 4;

    private readonly List<Node> _nodes = [];
    private readonly List<MapKeys> _shapes = [];
    private Slot[][] _chunks = [new Slot[Math.Clamp(source.Length / GuessedBytesPerSlot, SmallestChunk, ChunkSize)]];
    private int _count;

    /// <summary>Keeps a node that no slot can describe, and returns a slot that refers to it.</summary>
    public Slot Keep(Node node)
    {
        _nodes.Add(node);
        return Slot.ForBuilt(_nodes.Count - 1);
    }

    /// <summary>Keeps the keys of a map, and returns the number by which slots refer to them.</summary>
    /// <remarks>The keys remember their number, so they must come from the reader that owns this store.</remarks>
    public int NumberOf(MapKeys shape)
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
            Span<Slot> room = MakeRoom();
            int taken = Math.Min(room.Length, slots.Length);
            slots[..taken].CopyTo(room);
            slots = slots[taken..];
            _count += taken;
        }

        return first;
    }

    /// <summary>The slot from which this same value would be built, or null when no slot can describe it.</summary>
    public Slot? SlotOf(Node node)
    {
        if (node.Hints != NodeHints.None || node.Tag is not null || node.Span.Style > Slot.MostStyle)
        {
            return null;
        }

        return node switch
        {
            SourceScalar scalar => SlotOfScalar(scalar),
            MapNode map => SlotOfMap(map),
            ListNode list => SlotOfList(list),
            _ => null,
        };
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

    public Node Build(int index) => Build(_chunks[index >> ChunkShift][index & PlaceMask]);

    /// <summary>Makes the node of one slot. The children of a container stay in the store.</summary>
    public Node Build(in Slot slot)
    {
        if (slot.IsBuilt)
        {
            return _nodes[slot.First];
        }

        switch (slot.Kind)
        {
            case NodeKind.Map:
                MapKeys keys = _shapes[slot.Detail];
                return new MapNode(keys, new ChildArray(this, slot.First, keys.Count), SpanOf(slot), slot.Hints);
            case NodeKind.List:
                return new ListNode(new ChildArray(this, slot.First, count: slot.Detail), SpanOf(slot), slot.Hints);
            default:
                return new SourceScalar(slot.Kind, SpanOf(slot), slot.Hints, slot.IsQuoted);
        }
    }

    public SourceSpan SpanOf(in Slot slot)
    {
        if (slot.IsBuilt)
        {
            return _nodes[slot.First].Span;
        }

        return new SourceSpan(source, slot.EntryStart, slot.Start, slot.End, slot.Style);
    }

    private static Slot? SlotOfScalar(SourceScalar scalar)
    {
        // A number such as 007 may need a warning when it is written, and nothing looks for those in the store.
        if (scalar.Kind == NodeKind.Number && !NumberText.IsJson(scalar.Utf8))
        {
            return null;
        }

        SourceSpan span = scalar.Span;
        bool quoted = scalar.Utf8.Length < span.End - span.Start;
        return Slot.For(scalar.Kind, span, NodeHints.None, quoted);
    }

    private Slot? SlotOfMap(MapNode map)
    {
        if (map.FirstSlotIn(this) is not int first)
        {
            return null;
        }

        int shapeNumber = NumberOf(map.Shape);
        if (shapeNumber > Slot.MostDetail)
        {
            return null;
        }

        return Slot.For(NodeKind.Map, map.Span, NodeHints.None, detail: shapeNumber) with { First = first };
    }

    private Slot? SlotOfList(ListNode list)
    {
        if (list.Count > Slot.MostDetail || list.FirstSlotIn(this) is not int first)
        {
            return null;
        }

        return Slot.For(NodeKind.List, list.Span, NodeHints.None, detail: list.Count) with { First = first };
    }

    /// <summary>Returns the free part of the last chunk, which has room for at least one slot.</summary>
    private Span<Slot> MakeRoom()
    {
        int chunk = _count >> ChunkShift;
        int used = _count & PlaceMask;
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
