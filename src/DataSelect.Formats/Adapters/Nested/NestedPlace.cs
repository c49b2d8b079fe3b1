namespace DataSelect.Formats;

/// <summary>A node of the nested data, and the written entries that it was made from.</summary>
/// <param name="shown">The node.</param>
internal sealed class NestedPlace(Node shown)
{
    public Node Shown => shown;

    /// <summary>The entries whose keys end here: one with any value, or several whose maps were merged.</summary>
    public IReadOnlyList<FlatEntry> Entries { get; init; } = [];

    /// <summary>The written maps whose keys start here.</summary>
    public IReadOnlyList<MapNode> Homes { get; init; } = [];

    /// <summary>The last entry whose key leads through here, at the step that follows.</summary>
    public EntryStep? LastThrough { get; init; }

    /// <summary>The places below, by key or index, in order. Null when all below is shown as written.</summary>
    public OrderedDictionary<string, NestedPlace>? Branches { get; init; }

    /// <summary>For a list that is written as one, the places of its items. Null when all are as written.</summary>
    public IReadOnlyList<NestedPlace>? Items { get; init; }

    /// <summary>The first entry whose key ends here or leads through here.</summary>
    public FlatEntry FirstEntry => Entries.Count > 0 ? Entries[0] : Branches!.GetAt(0).Value.FirstEntry;

    public bool IsAsWritten => Branches is null && Items is null;
}
