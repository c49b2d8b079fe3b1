namespace DataSelect;

/// <summary>How a put, a move or a copy chooses its places.</summary>
public sealed record PutOptions
{
    /// <summary>How many of the matches are set. The default is the first.</summary>
    public MatchScope Scope { get; init; } = MatchScope.First;

    /// <summary>
    /// Whether a condition made of <c>key=value</c> tests appends such an item when no item satisfies it.
    /// </summary>
    public bool Upsert { get; init; }

    /// <summary>The sibling that the entry goes before, selected from the root or else from their parent.</summary>
    public Selector? Before { get; init; }

    /// <summary>Like <see cref="Before"/>, for the sibling that the entry goes after. Set only one of them.</summary>
    public Selector? After { get; init; }

    /// <summary>The comment that the entry gets on its line when the text is written. Empty text removes it.</summary>
    public string? Comment { get; init; }
}
