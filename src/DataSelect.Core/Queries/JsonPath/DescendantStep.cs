using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>The matches of a step from this node and from each one below it, parents first.</summary>
internal sealed record DescendantStep(Step Inner) : Step
{
    private readonly SearchStep _candidates = Inner is KeyStep key
        ? new((node, _) => node is MapNode map && map.ContainsKey(key.Name), IncludesSelf: true)
        : new((node, _) => node is not ScalarNode, IncludesSelf: true);

    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk) => _candidates.Select(from, walk).SelectMany(container => Inner.Select(container, walk));
}
