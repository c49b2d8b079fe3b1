namespace DataSelect.Selectors;

/// <summary>The matches of several steps, one after the other.</summary>
internal sealed record UnionStep(Step[] Members) : Step
{
    /// <summary>The union of the members, or the member itself when there is only one.</summary>
    public static Step Of(List<Step> members) => members is [Step only] ? only : new UnionStep([.. members]);

    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk) =>
        Members.SelectMany(member => member.Select(from, walk));
}
