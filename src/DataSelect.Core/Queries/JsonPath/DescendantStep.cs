using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>The matches of a step from this node and from each one below it, parents first.</summary>
internal sealed record DescendantStep(Step Inner) : Step
{
    private readonly SearchStep _candidates = CandidatesFor(Inner);

    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk) =>
        _candidates.Select(from, walk).SelectMany(container => Inner.Select(container, walk));

    // The search passes over the nodes from which the step could find nothing.
    private static SearchStep CandidatesFor(Step step)
    {
        if (step is KeyStep key)
        {
            return new SearchStep((node, _) => key.IsIn(node), IncludesSelf: true);
        }

        return new SearchStep((node, _) => node is not ScalarNode, IncludesSelf: true);
    }
}
