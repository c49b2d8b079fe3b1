namespace DataSelect.Selectors;

/// <summary>The dynamic selector: the children, or an element's repetitions, that satisfy a condition.</summary>
internal sealed record FilterStep(Condition Condition) : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk) =>
        AsManyAsWanted(SelectAll(from, walk), walk);

    /// <summary>The repeats that satisfy the condition, where <see cref="Select"/> tests their children.</summary>
    public IEnumerable<SelectorMatch> SelectRepeats(SelectorMatch from, Walk walk) =>
        AsManyAsWanted(Satisfying(ItemAccess.EachRepeat(from)), walk);

    private static IEnumerable<SelectorMatch> AsManyAsWanted(IEnumerable<SelectorMatch> all, Walk walk) =>
        walk.Multiple ? all : all.Take(1);

    private IEnumerable<SelectorMatch> Satisfying(IEnumerable<SelectorMatch> candidates) =>
        candidates.Where(candidate => Condition.Holds(candidate.Node, candidate.Key));

    private IEnumerable<SelectorMatch> SelectAll(SelectorMatch from, Walk walk)
    {
        if (!from.Node.IsElement)
        {
            return SatisfyingChildren(from);
        }

        return Satisfying(new WildcardStep(Bracketed: true).Select(from, walk));
    }

    // A child gets a path only once it has passed.
    private IEnumerable<SelectorMatch> SatisfyingChildren(SelectorMatch from)
    {
        for (int i = 0; i < Children.Of(from.Node).Length; i++)
        {
            if (Condition.Holds(Children.Of(from.Node)[i], EntryKey.Of(from.Node, i)))
            {
                yield return from.Child(i);
            }
        }
    }
}
