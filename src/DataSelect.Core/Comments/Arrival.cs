using DataSelect.Plugins;

namespace DataSelect.Comments;

/// <summary>A value that comes to a new place, and the comments that it brings.</summary>
/// <param name="spot">The new place.</param>
/// <param name="replaced">The node in the text whose entry it takes over, if any.</param>
/// <param name="isWhole">False when its entries are laid onto those of the replaced node one by one.</param>
internal sealed class Arrival(Spot spot, Node? replaced, bool isWhole)
{
    public Spot Spot => spot;

    public Node? Replaced => replaced;

    public bool IsWhole => isWhole;

    /// <summary>Each comment as its source has it, with the place that it goes to.</summary>
    public List<(Spot Spot, CommentPlace Place, Comment Comment)> Comments { get; } = [];
}
