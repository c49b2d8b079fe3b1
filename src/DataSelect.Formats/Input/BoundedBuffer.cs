namespace DataSelect.Formats;

/// <summary>
/// A growing array of input bytes that never takes much more memory than its bound: while it grows to that size, the
/// old array is a quarter of it.
/// </summary>
/// <param name="firstSize">The size to start with.</param>
/// <param name="bound">The most that the caller expects to hold before it gives up.</param>
internal sealed class BoundedBuffer(int firstSize, long bound)
{
    private const int GrowthFactor = 4;

    private byte[] _array = GC.AllocateUninitializedArray<byte>(firstSize);

    public int Length { get; private set; }

    public ReadOnlyMemory<byte> Bytes => _array.AsMemory(0, Length);

    /// <summary>
    /// The free space, made at least this large. <see cref="Advance"/> says how much of it was filled.
    /// </summary>
    public Memory<byte> Room(int least)
    {
        long needed = (long)Length + least;
        if (needed > _array.Length)
        {
            byte[] larger = GC.AllocateUninitializedArray<byte>(SizeFor(needed));
            Bytes.CopyTo(larger);
            _array = larger;
        }

        return _array.AsMemory(Length);
    }

    public void Advance(int count) => Length += count;

    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length).Span);
        Advance(bytes.Length);
    }

    /// <summary>Forgets the first bytes.</summary>
    public void Consume(int count)
    {
        Bytes[count..].CopyTo(_array);
        Length -= count;
    }

    // The sizes are counted down from the bound, so that the last step never starts just short of it.
    private int SizeFor(long needed)
    {
        if (needed > Array.MaxLength)
        {
            throw new LimitException("the input is larger than the 2 GiB that can be held in memory");
        }

        long size = Math.Clamp(bound, needed, Array.MaxLength);
        while (size / GrowthFactor >= needed)
        {
            size /= GrowthFactor;
        }

        return (int)size;
    }
}
