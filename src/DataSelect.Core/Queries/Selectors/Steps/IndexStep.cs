namespace DataSelect.Selectors;

/// <summary>A list item. A negative index counts from the end.</summary>
internal sealed record IndexStep(long Index) : SingleStep
{
    /// <summary>The index of <c>[]</c>, one past the end of any list.</summary>
    public const long Append = long.MaxValue;

    public long Resolve(int count) => Index == Append ? count : Index < 0 ? Index + count : Index;

    public override SelectorMatch? Follow(SelectorMatch from) =>
        Items.Count(from.Node, from.Path) is int count && Resolve(count) is >= 0 and long index && index < count ? Items.At(from, (int)index) : null;
}
