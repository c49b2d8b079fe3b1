namespace DataSelect.Plugins;

/// <summary>Finds and sets the comments of an entry. Comment text never includes its marker.</summary>
public interface ICommentSyntax
{
    /// <summary>The comment that follows the entry on its line, or null.</summary>
    string? GetLineComment(Node entry);

    /// <summary>The comment lines directly above the entry, joined by LF, or null.</summary>
    string? GetHeadComment(Node entry);

    /// <summary>Splices in one line of text as the entry's comment. Empty text removes the comment.</summary>
    void SetLineComment(Node entry, string text, EditContext context);

    /// <summary>Every comment of a text in order, each with the entry that it belongs to.</summary>
    /// <remarks>Comments travel from a format, and to it, only if it has this and <see cref="EditComments"/>.</remarks>
    IReadOnlyList<Comment> FindComments(ParsedText text) => [];

    /// <summary>Whether the readers of this text can be trusted with comments that nobody asked for by name.</summary>
    bool WelcomesComments(SourceText text) => false;

    /// <summary>Splices comments out and in. One that cannot stand at its place goes to the nearest that can.</summary>
    /// <param name="removed">Some of those that <see cref="FindComments"/> gave for the context's text.</param>
    /// <param name="added">Comments with any text at all, for nodes of the context's root.</param>
    /// <param name="context">Where the splices go.</param>
    /// <exception cref="EditException">The format cannot do it.</exception>
    void EditComments(IReadOnlyList<Comment> removed, IReadOnlyList<Comment> added, EditContext context) =>
        throw new EditException("this format takes comments only on the line of an entry");
}
