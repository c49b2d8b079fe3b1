namespace DataSelect.Plugins;

/// <summary>One entry of a changed container: kept, edited, renamed, inserted or removed.</summary>
/// <param name="Key">The key in a map, as it will be; null in a list.</param>
/// <param name="Old">The node in the text, or null for an inserted entry.</param>
/// <param name="New">The node that should be there, or null for a removed entry.</param>
/// <param name="Inner">How the old node becomes the new one, or null when they are the same.</param>
/// <param name="OldKey">The key in the text when the entry was renamed, else null.</param>
public readonly record struct EntryChange(
    string? Key,
    Node? Old,
    Node? New,
    Change? Inner = null,
    string? OldKey = null);
