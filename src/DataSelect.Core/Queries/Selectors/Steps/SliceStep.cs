namespace DataSelect.Selectors;

/// <summary>A range of items, each a match. The bounds are clamped as in Python.</summary>
internal sealed record SliceStep(long? Start, long? End, long Stride = 1) : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk)
    {
        if (ItemAccess.Count(from.Node, from.Path) is not int count)
        {
            yield break;
        }

        long? start = Resolve(Start, count);
        long? end = Resolve(End, count);
        if (Stride > 0)
        {
            long first = Math.Clamp(start ?? 0, 0, count);
            long stop = Math.Clamp(end ?? count, 0, count);
            for (long i = first; i < stop; i += Stride)
            {
                yield return ItemAccess.At(from, (int)i);
            }
        }
        else if (Stride < 0)
        {
            // Going backward, the place just outside the list is -1 and not the count.
            int lastItem = count - 1;
            long first = Math.Clamp(start ?? lastItem, -1, lastItem);
            long stop = Math.Clamp(end ?? -1, -1, lastItem);
            for (long i = first; i > stop; i += Stride)
            {
                yield return ItemAccess.At(from, (int)i);
            }
        }
    }

    // A negative bound counts from the end.
    private static long? Resolve(long? bound, int count) => bound < 0 ? bound + count : bound;
}
