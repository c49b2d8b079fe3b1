namespace DataSelect;

/// <summary>What only a few containers carry, kept apart so that the many others stay small.</summary>
/// <param name="Tag">As in <see cref="Node.Tag"/>.</param>
/// <param name="Origin">The unedited container that this one was rebuilt from.</param>
/// <param name="OriginIndexes">
/// For a list, each item's index in the origin, or <see cref="NewItem"/>. Items beyond the last index given are new
/// too. Null when no item has moved or gone.
/// </param>
internal sealed record Provenance(string? Tag, Node? Origin = null, IReadOnlyList<int>? OriginIndexes = null)
{
    /// <summary>Stands for the index of an item that the origin does not have.</summary>
    public const int NewItem = -1;

    /// <summary>The parts of an unedited map whose name is written several times.</summary>
    public Repetition? Repetition { get; init; }

    /// <summary>Tells which spellings mean the same key to the file's reader, where not only equal ones do.</summary>
    public IEqualityComparer<string>? KeyComparer { get; init; }

    /// <summary>For a map, the key that an entry had in the origin, where it is known to have been renamed.</summary>
    public IReadOnlyDictionary<string, string>? OldKeys { get; init; }

    /// <summary>As in <see cref="Node.Decor"/>.</summary>
    public Decor? Decor { get; init; }
}
