namespace DataSelect.Selectors;

/// <summary>The matches of several steps, one after the other.</summary>
internal sealed record UnionStep(Step[] Members) : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk) => Members.SelectMany(member => member.Select(from, walk));
}
