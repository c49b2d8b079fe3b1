namespace DataSelect;

/// <summary>How <see cref="DataMerge"/> settles what both sides have.</summary>
public sealed record MergeOptions
{
    /// <summary>Whether the later list's items go after the earlier one's, instead of replacing them.</summary>
    public bool AppendLists { get; init; }

    /// <summary>
    /// The key that identifies the items of lists. Items with equal values of it are merged, and the others appended.
    /// </summary>
    public string? ListKey { get; init; }

    /// <summary>Whether the earlier value wins, so that the later side only fills gaps.</summary>
    public bool KeepExisting { get; init; }

    /// <summary>Whether keys and identified items that the earlier side lacks are left out.</summary>
    public bool ExistingOnly { get; init; }
}
