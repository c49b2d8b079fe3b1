namespace DataSelect.Tests;

/// <summary>What the property tests must know to put a format through them.</summary>
/// <remarks>Add one to <see cref="FormatProfiles"/> for a new format.</remarks>
internal sealed record FormatProfile
{
    public required IDataFormat Format { get; init; }

    /// <summary>Data that the format holds exactly.</summary>
    public required Func<Random, Node> Root { get; init; }

    /// <summary>
    /// A valid text with comments and odd layout. Each comment holds a distinct word such as <c>note12;</c>.
    /// </summary>
    public required Func<Random, string> Document { get; init; }

    /// <summary>A value that may be put at this path; null for a format without exact edits.</summary>
    public Func<Random, NodePath, Node>? Entry { get; init; }

    /// <summary>Whether new entries may go into this container.</summary>
    public Func<SelectorMatch, bool> TakesEntries { get; init; } = match => match.Node is not ScalarNode;

    /// <summary>Whether an entry may be replaced or deleted.</summary>
    public Func<SelectorMatch, bool> IsEditable { get; init; } = match => match.Path.Parent is not null;

    /// <summary>
    /// Whether deleting what was added to this container gives the bytes back.
    /// An emptied element, for one, keeps its end tag.
    /// </summary>
    public Func<Node, bool> Restores { get; init; } = _ => true;

    /// <summary>Removes differences that the format cannot express, such as an element against a list of one.</summary>
    public Func<Node, Node> Blur { get; init; } = node => node;

    /// <summary>Whether the entries of a map can change places.</summary>
    public bool MovesKeys { get; init; } = true;
}
