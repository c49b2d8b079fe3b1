using System.Text;

namespace DataSelect.Editing;

/// <summary>Collects splices in any order and makes them in one pass.</summary>
internal sealed class SpliceList
{
    private readonly List<Splice> _splices = [];

    public int Count => _splices.Count;

    public void Add(Splice splice) => _splices.Add(splice);

    /// <summary>
    /// Makes the splices from <paramref name="firstSplice"/> on within a range of the source, and forgets them.
    /// </summary>
    /// <remarks>
    /// Insertions at one offset keep the order in which they were added. Ranges may overlap, as when neighbours both
    /// delete the space between them: every covered byte is deleted, and every text is inserted.
    /// </remarks>
    public byte[] Apply(ReadOnlySpan<byte> source, int firstSplice, int start, int end)
    {
        Splice[] ordered = [.. _splices.Skip(firstSplice).OrderBy(splice => splice.Rank)];
        _splices.RemoveRange(firstSplice, _splices.Count - firstSplice);

        long size = MeasureResult(ordered, start, end);
        if (size > Array.MaxLength)
        {
            throw new LimitException("the edited document is larger than the 2 GiB that can be held in memory");
        }

        byte[] result = GC.AllocateUninitializedArray<byte>((int)size);
        WriteResult(ordered, source, start, end, result);
        return result;
    }

    private static long MeasureResult(Splice[] ordered, int start, int end)
    {
        long size = 0;
        int at = start;
        foreach (Splice splice in ordered)
        {
            int keptEnd = Math.Clamp(splice.Start, at, end);
            size += keptEnd - at;
            size += Encoding.UTF8.GetByteCount(splice.Text);
            at = Math.Clamp(splice.End, at, end);
        }

        return size + (end - at);
    }

    private static void WriteResult(Splice[] ordered, ReadOnlySpan<byte> source, int start, int end, Span<byte> result)
    {
        int written = 0;
        int at = start;
        foreach (Splice splice in ordered)
        {
            int keptEnd = Math.Clamp(splice.Start, at, end);
            source[at..keptEnd].CopyTo(result[written..]);
            written += keptEnd - at;
            written += Encoding.UTF8.GetBytes(splice.Text, result[written..]);
            at = Math.Clamp(splice.End, at, end);
        }

        source[at..end].CopyTo(result[written..]);
    }
}
