namespace DataSelect.Selectors;

/// <summary>Every item or value.</summary>
/// <param name="Bracketed">On an element, <c>[*]</c> is its repetitions and <c>*</c> its children.</param>
internal sealed record WildcardStep(bool Bracketed) : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk)
    {
        if (!from.Node.IsElement)
        {
            return from.EachChild();
        }

        // An element that an index has picked is one repetition already, so [*] goes on to its children.
        if (Bracketed && from.Path.Key is not null)
        {
            return from.Repetitions();
        }

        IEnumerable<SelectorMatch> children = from.Repetitions().SelectMany(element => element.EachChild());
        return children.SelectMany(child => child.Repetitions());
    }
}
