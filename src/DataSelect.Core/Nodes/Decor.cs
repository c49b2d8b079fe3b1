namespace DataSelect;

/// <summary>How a node is to look, in terms that no format owns. What is null stays as it is written.</summary>
/// <remarks>It is applied to the text once that holds the data, so no writer or editor has to know of it.</remarks>
internal sealed record Decor
{
    public static Decor None { get; } = new();

    /// <summary>The comment lines above the entry. Empty text removes them.</summary>
    public string? HeadComment { get; init; }

    /// <summary>The comment on the entry's line. Empty text removes it.</summary>
    public string? LineComment { get; init; }

    /// <summary>The comment lines below the entry. Empty text removes them.</summary>
    public string? FootComment { get; init; }
}
