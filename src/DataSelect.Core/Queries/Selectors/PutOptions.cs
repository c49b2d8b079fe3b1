namespace DataSelect;

/// <summary>How a put chooses its places.</summary>
public sealed record PutOptions
{
    /// <summary>How many of the matches are set. The default is the first.</summary>
    public MatchScope Scope { get; init; } = MatchScope.First;

    /// <summary>
    /// Whether a condition made of <c>key=value</c> tests appends such an item when no item satisfies it.
    /// </summary>
    public bool Upsert { get; init; }
}
