using DataSelect.Plugins;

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

    /// <summary>The sibling element that the entry goes beside, which a graph's order cannot always tell.</summary>
    public (Node Sibling, bool IsAfter)? Beside { get; init; }

    public ValueStyle? Style { get; init; }

    /// <summary>What the value was before its <see cref="Style"/> made a string of it, for a warning.</summary>
    public string? BeforeQuoting { get; init; }

    /// <summary>The tag. Empty text removes it, and so does one that only names the kind of the value.</summary>
    public string? Tag { get; init; }

    /// <summary>The name of the anchor. Empty text removes it.</summary>
    public string? Anchor { get; init; }

    /// <summary>The name of the anchor whose alias is to take the place of the value.</summary>
    public string? Alias { get; init; }

    /// <summary>Whether the aliases and merge keys that the value was read with are written out.</summary>
    public bool Explodes { get; init; }

    /// <summary>Whether that came after <see cref="Anchor"/> or <see cref="Alias"/>, and so undoes it.</summary>
    public bool ExplodesLast { get; init; }
}
