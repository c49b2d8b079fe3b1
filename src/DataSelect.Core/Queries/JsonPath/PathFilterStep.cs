using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>The candidates that pass a filter expression.</summary>
internal sealed record PathFilterStep(FilterPart<bool> Test, WildcardStep Candidates) : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk) =>
        Candidates.Select(from, walk).Where(child => Test(child.Node, walk));
}
