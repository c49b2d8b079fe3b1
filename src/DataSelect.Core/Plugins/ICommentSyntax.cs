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
}
