using DataSelect.Editing;

namespace DataSelect.Plugins;

/// <summary>How a node read from text differs from the node that should stand in its place.</summary>
public sealed class Change
{
    internal Change(
        NodePath path,
        Node old,
        Node @new,
        EntryChange[]? entries = null,
        EntryChange[]? removed = null,
        bool isReordered = false)
    {
        Path = path;
        Old = old;
        New = @new;
        Entries = entries;
        Removed = removed ?? [];
        IsReordered = isReordered;
    }

    /// <summary>Where the new node will be.</summary>
    public NodePath Path { get; }

    /// <summary>The node in the text.</summary>
    public Node Old { get; }

    /// <summary>The node that should be there.</summary>
    public Node New { get; }

    /// <summary>
    /// All the entries of the new container in their new order, or null when the node is replaced as a whole.
    /// </summary>
    public IReadOnlyList<EntryChange>? Entries { get; }

    /// <summary>The entries of the old container that are gone.</summary>
    public IReadOnlyList<EntryChange> Removed { get; }

    /// <summary>Whether the entries that survive have changed their order.</summary>
    public bool IsReordered { get; }

    /// <summary>Compares two nodes, skipping what they share.</summary>
    /// <returns>Null when they hold the same data in the same order.</returns>
    public static Change? Between(Node old, Node @new, NodePath path) => Reconciler.Compare(old, @new, path);
}
