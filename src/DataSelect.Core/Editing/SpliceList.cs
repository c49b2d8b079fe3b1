using System.Text;

namespace DataSelect.Editing;

/// <summary>Replaces the source from <paramref name="Start"/> up to <paramref name="End"/> with <paramref name="Text"/>.</summary>
internal readonly record struct Splice(int Start, int End, string Text);

/// <summary>Collects splices in any order and makes them in one pass.</summary>
internal sealed class SpliceList
{
    private readonly List<Splice> _splices = [];

    public int Count => _splices.Count;

    public void Add(Splice splice) => _splices.Add(splice);

    /// <summary>Makes the splices from <paramref name="first"/> on within a range of the source, and forgets them.</summary>
    /// <remarks>
    /// Insertions at one offset keep the order in which they were added. Ranges may overlap, as when neighbours both
    /// delete the space between them: every covered byte goes, and every text comes.
    /// </remarks>
    public byte[] Apply(ReadOnlySpan<byte> source, int first, int start, int end)
    {
        Splice[] ordered = [.. _splices.Skip(first).OrderBy(splice => ((long)splice.Start << 1) + (splice.End > splice.Start ? 1 : 0))];
        _splices.RemoveRange(first, _splices.Count - first);
        (long size, int at) = (0, start);
        foreach (Splice splice in ordered)
        {
            size += Math.Max(0, Math.Min(splice.Start, end) - at) + Encoding.UTF8.GetByteCount(splice.Text);
            at = Math.Clamp(splice.End, at, end);
        }

        size += end - at;
        byte[] result = size <= Array.MaxLength
            ? GC.AllocateUninitializedArray<byte>((int)size)
            : throw new LimitException("the edited document is larger than the 2 GiB that can be held in memory");
        Span<byte> rest = result;
        at = start;
        foreach (Splice splice in ordered)
        {
            ReadOnlySpan<byte> kept = source[at..Math.Clamp(splice.Start, at, end)];
            kept.CopyTo(rest);
            rest = rest[(kept.Length + Encoding.UTF8.GetBytes(splice.Text, rest[kept.Length..]))..];
            at = Math.Clamp(splice.End, at, end);
        }

        source[at..end].CopyTo(rest);
        return result;
    }
}
