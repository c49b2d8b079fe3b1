namespace DataSelect.Selectors;

/// <summary>The dynamic selector: the children, or an element's repetitions, that satisfy a condition.</summary>
internal sealed record FilterStep(Condition Condition) : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk)
    {
        IEnumerable<SelectorMatch> all = SelectAll(from, walk);
        return walk.Multiple ? all : all.Take(1);
    }

    private IEnumerable<SelectorMatch> SelectAll(SelectorMatch from, Walk walk)
    {
        if (!from.Node.IsElement)
        {
            return SatisfyingChildren(from);
        }

        IEnumerable<SelectorMatch> elements = new WildcardStep(Bracketed: true).Select(from, walk);
        return elements.Where(element => Condition.Holds(element.Node, element.Key));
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
