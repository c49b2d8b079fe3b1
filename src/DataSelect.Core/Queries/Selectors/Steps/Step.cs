namespace DataSelect.Selectors;

/// <summary>One part of a selector: it leads from a node to any number of others.</summary>
internal abstract record Step
{
    /// <summary>Where the step stands in the selector's text.</summary>
    public Range Range { get; init; }

    public abstract IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk);
}

/// <summary>A step that leads to one node at most, and so needs no enumerator.</summary>
internal abstract record SingleStep : Step
{
    public abstract SelectorMatch? Follow(SelectorMatch from);

    public sealed override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk)
    {
        if (Follow(from) is not { } match)
        {
            return [];
        }

        return [match];
    }
}
