using DataSelect.Editing;
using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>Where an entry stands among its siblings. The repeats of a name stand in its map.</summary>
/// <param name="Holder">The map or list, as it is before the edit. It has no node if the edit makes it.</param>
/// <param name="Key">Null for an item of a plain list.</param>
/// <param name="Index">The item or repeat; null for all that is under the key.</param>
internal readonly record struct Seat(PutPlace Holder, string? Key, int? Index)
{
    /// <summary>All that is under the key, or the plain list.</summary>
    public PutPlace Group => Key is null ? Holder : Holder.Child(Key);

    public NodePath Path => Index is int index ? Group.Path.Append(index) : Group.Path;

    /// <summary>Null for an entry that the edit adds.</summary>
    public Node? Node => Index is int index ? Group.Item(index).Node : Group.Node;

    public bool IsAttribute => Holder.Node is { IsElement: true } && Key is not null && Elements.IsAttribute(Key);

    public bool IsChildElement =>
        Holder.Node is { IsElement: true } && Key is not (null or Elements.TextKey) && !IsAttribute;

    public bool IsInGrouping => IsGrouping(Holder.Node);

    public static bool IsGrouping(Node? node) => node is not null && node.Hints.HasFlag(NodeHints.Grouping);

    /// <summary>The seat of the entry at a path. Null for the root of a document.</summary>
    public static Seat? Of(NodePath path, Node root)
    {
        if (path.Parent is not { } parent || path.Embedded is not null)
        {
            return null;
        }

        PutPlace container = PutPlace.At(parent, root);
        if (path.Key is not null)
        {
            return new Seat(container, path.Key, Index: null);
        }

        if (parent.Key is not null && container.Node is { IsElement: true } or { IsRepeatable: true })
        {
            return new Seat(PutPlace.At(parent.Parent!, root), parent.Key, path.Index);
        }

        return new Seat(container, Key: null, path.Index);
    }

    public bool SharesHolderWith(Seat other) => Holder.Path.IsSameAs(other.Holder.Path);

    /// <summary>This seat, or else that of the outermost map which only groups it.</summary>
    public Seat Outermost(Node root)
    {
        Seat seat = this;
        while (seat.IsInGrouping && Of(seat.Holder.Path, root) is { } outer)
        {
            seat = outer;
        }

        return seat;
    }

    /// <summary>This item, or else the first or last of what is under the key.</summary>
    public int IndexAtEnd(bool isLast) => Index ?? EdgeIndex(isLast);

    public bool IsAtEdge(bool isLast) => IndexAtEnd(isLast) == EdgeIndex(isLast);

    private int EdgeIndex(bool isLast) => isLast ? (Group.CountItems() ?? 1) - 1 : 0;
}
