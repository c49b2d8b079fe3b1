namespace DataSelect;

/// <summary>What only a few containers carry, kept apart so that the many others stay small.</summary>
/// <param name="Tag">The container's tag.</param>
/// <param name="Origin">The unedited container that this one was rebuilt from.</param>
/// <param name="OriginIndexes">For a list, each item's index in the origin, or -1 for a new item. Items beyond the last index given are new too. Null when no item has moved or gone.</param>
internal sealed record Provenance(string? Tag, Node? Origin = null, IReadOnlyList<int>? OriginIndexes = null);
