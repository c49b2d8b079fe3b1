namespace DataSelect.Plugins;

/// <summary>A comment, in the form in which it passes from one format to another.</summary>
/// <param name="Entry">The node that it belongs to. A root has the comments that are about its whole document.</param>
/// <param name="Place">Where it stands.</param>
/// <param name="Text">Its words without any marker, with LF between lines.</param>
public sealed record Comment(Node Entry, CommentPlace Place, string Text)
{
    /// <summary>Where it was read, markers included, and where its entry started. A new comment has none.</summary>
    public SourceSpan Span { get; init; }

    /// <summary>Whether it is set apart from the entry, as a heading is, and so stays when that moves.</summary>
    public bool IsDetached { get; init; }
}
