namespace DataSelect.Plugins;

/// <summary>Where a node that comes to a new place has its text already.</summary>
/// <param name="Context">
/// An edit of that text which is never saved. Take from it with <see cref="EditContext.Capture"/>.
/// </param>
/// <param name="Written">The node as it was read there.</param>
/// <param name="Change">How that node becomes the one that is wanted, or null when they are the same.</param>
public readonly record struct Donor(EditContext Context, Node Written, Change? Change);
