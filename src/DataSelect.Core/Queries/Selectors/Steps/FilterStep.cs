namespace DataSelect.Selectors;

/// <summary>The dynamic selector: the children, or an element's repetitions, that satisfy a condition.</summary>
internal sealed record FilterStep(Condition Condition) : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk)
    {
        IEnumerable<SelectorMatch> all = from.Node.IsElement
            ? new WildcardStep(Bracketed: true).Select(from, walk).Where(element => Condition.Holds(element.Node, element.Key))
            : SatisfyingChildren(from);
        return walk.Multiple ? all : all.Take(1);
    }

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
