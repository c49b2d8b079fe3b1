using DataSelect.Plugins;

namespace DataSelect;

/// <summary>
/// A value that has been read but need not be a node yet. It holds no reference, so the collector never looks at it.
/// </summary>
/// <param name="EntryStart">As in <see cref="SourceSpan"/>.</param>
/// <param name="Start">As in <see cref="SourceSpan"/>.</param>
/// <param name="End">As in <see cref="SourceSpan"/>.</param>
/// <param name="First">
/// For a container, where its children start in the store. When <see cref="IsBuilt"/>, the number of the node.
/// </param>
/// <param name="Packed">The kind, the flags, the style and the <see cref="Detail"/>.</param>
internal readonly record struct Slot(int EntryStart, int Start, int End, int First, uint Packed)
{
    // The bits of Packed:
    //
    //    31                  11 10      6     5        4        3     2     0
    //   +----------------------+---------+---------+--------+-------+--------+
    //   |        detail        |  style  | element | quoted | built |  kind  |
    //   +----------------------+---------+---------+--------+-------+--------+
    private const uint KindMask = 0b111;
    private const uint BuiltFlag = 1 << 3;
    private const uint QuotedFlag = 1 << 4;
    private const int HintsShift = 5;
    private const uint HintsMask = (uint)NodeHints.Element;
    private const int StyleShift = 6;
    private const uint StyleMask = 0b1_1111;
    private const int DetailShift = 11;

    /// <summary>The highest <see cref="Style"/> that a slot can hold.</summary>
    public const byte MostStyle = (byte)StyleMask;

    /// <summary>The highest <see cref="Detail"/> that a slot can hold.</summary>
    public const int MostDetail = (int)(uint.MaxValue >> DetailShift);

    public NodeKind Kind => (NodeKind)(Packed & KindMask);

    /// <summary>Whether the store keeps the value as a node. Then only <see cref="First"/> has a meaning.</summary>
    public bool IsBuilt => (Packed & BuiltFlag) != 0;

    /// <summary>Whether the first and last byte of a scalar are quotes to leave out.</summary>
    public bool IsQuoted => (Packed & QuotedFlag) != 0;

    /// <summary>The only hint that a slot can hold is <see cref="NodeHints.Element"/>.</summary>
    public NodeHints Hints => (NodeHints)((Packed >> HintsShift) & HintsMask);

    public byte Style => (byte)((Packed >> StyleShift) & StyleMask);

    /// <summary>For a list, its length. For a map, the number by which the store knows its keys.</summary>
    public int Detail => (int)(Packed >> DetailShift);

    public static Slot For(NodeKind kind, in SourceSpan span, NodeHints hints, bool quoted = false, int detail = 0)
    {
        uint packed = (uint)kind
            | (quoted ? QuotedFlag : 0)
            | (((uint)hints & HintsMask) << HintsShift)
            | ((span.Style & StyleMask) << StyleShift)
            | ((uint)detail << DetailShift);
        return new Slot(span.EntryStart, span.Start, span.End, First: 0, packed);
    }

    /// <summary>A slot that stands for one of the nodes that the store keeps.</summary>
    public static Slot ForBuilt(int nodeNumber) => new(EntryStart: 0, Start: 0, End: 0, First: nodeNumber, BuiltFlag);
}
