using DataSelect.Editing;

namespace DataSelect.Plugins;

/// <summary>One entry of a changed container: kept, edited, renamed, inserted or removed.</summary>
/// <param name="Key">The key in a map, as it will be; null in a list.</param>
/// <param name="Old">The node in the text, or null for an inserted entry.</param>
/// <param name="New">The node that should be there, or null for a removed entry.</param>
/// <param name="Inner">How <paramref name="Old"/> becomes <paramref name="New"/>, or null when they are the same.</param>
/// <param name="OldKey">The key in the text when the entry was renamed, else null.</param>
public readonly record struct EntryChange(string? Key, Node? Old, Node? New, Change? Inner = null, string? OldKey = null);

/// <summary>How a node read from text differs from the node that should stand in its place.</summary>
public sealed class Change
{
    internal Change(NodePath path, Node old, Node @new, EntryChange[]? entries = null, EntryChange[]? removed = null, bool isReordered = false)
    {
        (Path, Old, New, Entries, IsReordered) = (path, old, @new, entries, isReordered);
        Removed = removed ?? [];
    }

    /// <summary>Where the new node will be.</summary>
    public NodePath Path { get; }

    /// <summary>The node in the text.</summary>
    public Node Old { get; }

    /// <summary>The node that should be there.</summary>
    public Node New { get; }

    /// <summary>All the entries of the new container in their new order, or null when the node is replaced as a whole.</summary>
    public IReadOnlyList<EntryChange>? Entries { get; }

    /// <summary>The entries of the old container that are gone.</summary>
    public IReadOnlyList<EntryChange> Removed { get; }

    /// <summary>Whether the entries that survive have changed their order.</summary>
    public bool IsReordered { get; }

    /// <summary>Compares two nodes, skipping what they share. Returns null when they hold the same data in the same order.</summary>
    public static Change? Between(Node old, Node @new, NodePath path) => Reconciler.Compare(old, @new, path);
}
