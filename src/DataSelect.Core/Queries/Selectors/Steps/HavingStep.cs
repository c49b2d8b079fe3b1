namespace DataSelect.Selectors;

/// <summary>The node itself, if further steps find something below it. No selector spells this step.</summary>
/// <param name="Rest">Those steps.</param>
/// <param name="PicksRepeats">Whether it gives the repeats in which they do, in place of the list of all.</param>
internal sealed record HavingStep(Step[] Rest, bool PicksRepeats) : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk)
    {
        bool looksInEach = PicksRepeats && Rest is [KeyStep key, ..] && key.LooksInEach(from.Node);
        IEnumerable<SelectorMatch> candidates = looksInEach ? from.EachChild() : [from];
        IEnumerable<SelectorMatch> having = candidates.Where(match => Walker.Walk(Rest, next: 0, match, walk).Any());
        return walk.Multiple ? having : having.Take(1);
    }
}
