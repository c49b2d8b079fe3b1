namespace DataSelect.Selectors;

/// <summary>A range of items, each a match. The bounds are clamped as in Python.</summary>
internal sealed record SliceStep(long? Start, long? End, long Stride = 1) : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk)
    {
        if (Items.Count(from.Node, from.Path) is not int count || Stride == 0)
        {
            yield break;
        }

        (long low, long high) = Stride > 0 ? (0, count) : (-1, count - 1);
        long Bound(long? index, long absent) => index is long given ? Math.Clamp(given < 0 ? given + count : given, low, high) : absent;
        long stop = Bound(End, Stride > 0 ? high : low);
        for (long i = Bound(Start, Stride > 0 ? low : high); Stride > 0 ? i < stop : i > stop; i += Stride)
        {
            yield return Items.At(from, (int)i);
        }
    }
}
