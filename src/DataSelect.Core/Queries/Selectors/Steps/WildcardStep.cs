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

        return Bracketed && from.Path.Key is not null
            ? from.Repetitions()
            : from.Repetitions().SelectMany(element => element.EachChild()).SelectMany(child => child.Repetitions());
    }
}
