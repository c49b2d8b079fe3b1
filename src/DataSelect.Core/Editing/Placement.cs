namespace DataSelect.Editing;

/// <summary>Where an entry goes among its siblings.</summary>
/// <param name="Sibling">The path, before the edit, of the entry that it goes beside. That one may be removed.</param>
/// <param name="IsAfter">Whether it goes after that entry, and not before it.</param>
internal readonly record struct Placement(NodePath Sibling, bool IsAfter)
{
    /// <summary>The key that the entry had in the same map, if it is renamed.</summary>
    public string? OldKey { get; init; }
}
