namespace DataSelect.Selectors;

/// <summary>What stays the same during one evaluation.</summary>
/// <param name="Root">The document's root.</param>
/// <param name="Multiple">Whether conditions and repeated elements give all their matches.</param>
/// <param name="Known">For JSONPath, the results of the parts of filters that depend on the root alone.</param>
internal readonly record struct Walk(Node Root, bool Multiple, JsonPath.RootResults? Known = null);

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

    public sealed override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk) => Follow(from) is { } match ? [match] : [];
}
