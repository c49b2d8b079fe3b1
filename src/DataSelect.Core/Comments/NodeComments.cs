using DataSelect.Plugins;

namespace DataSelect.Comments;

/// <summary>The comment that a node has at a place, as getters and setters see it.</summary>
internal static class NodeComments
{
    private const char LineSeparator = '\u2028';
    private const char ParagraphSeparator = '\u2029';

    /// <summary>The comment that was set, or else the one that is written. Null when there is none.</summary>
    public static string? Get(Node node, CommentPlace place)
    {
        if (Wanted(node, place) is { } wanted)
        {
            return wanted.Length == 0 ? null : wanted;
        }

        Node written = node.Origin;
        ICommentSyntax? syntax = written.Span.Source?.Comments;
        if (place == CommentPlace.Line)
        {
            return syntax?.GetLineComment(written);
        }

        if (place == CommentPlace.Above && syntax?.GetHeadComment(written) is { } head)
        {
            return head;
        }

        Comment[] comments = Written(written, place);
        return comments.Length == 0 ? null : string.Join('\n', comments.Select(comment => comment.Text));
    }

    /// <summary>The node, with a comment that it is to have once it is written.</summary>
    /// <exception cref="EditException">No comment at that place can hold the text.</exception>
    public static Node Set(Node node, CommentPlace place, string text)
    {
        RequireFit(text, place);
        Decor decor = node.Decor ?? Decor.None;
        return node.WithDecor(place switch
        {
            CommentPlace.Line => decor with { LineComment = text },
            CommentPlace.Above => decor with { HeadComment = text },
            _ => decor with { FootComment = text },
        });
    }

    /// <summary>The text that was set, which is empty for a comment that is to go; null if none was set.</summary>
    public static string? Wanted(Node node, CommentPlace place) => place switch
    {
        CommentPlace.Line => node.Decor?.LineComment,
        CommentPlace.Above => node.Decor?.HeadComment,
        _ => node.Decor?.FootComment,
    };

    /// <summary>The comment lines above or below a node, which setting its comment replaces.</summary>
    public static Comment[] Written(Node node, CommentPlace place)
    {
        bool isRoot = CommentLookup.IsRoot(node);
        Comment[] own = isRoot ? OfDocument(node, place) : CommentLookup.At(node, place);
        int count = Children.Count(node);
        if (own.Length > 0 || count == 0)
        {
            return own;
        }

        // A document, or a group of blocks, has no line of its own, and shares that of its first or last entry.
        Node inner = Children.At(node, place == CommentPlace.Above ? 0 : count - 1);
        bool sharesLine = isRoot || (place == CommentPlace.Above && inner.Span.EntryStart == node.Span.EntryStart);
        return sharesLine ? Written(inner, place) : [];
    }

    /// <exception cref="EditException">No comment at that place can hold the text.</exception>
    public static void RequireFit(string text, CommentPlace place)
    {
        if (place == CommentPlace.Line && text.Any(IsForbidden))
        {
            throw new EditException("a comment must be one line without control characters");
        }

        if (text.Any(character => character is not ('\n' or '\r') && IsForbidden(character)))
        {
            throw new EditException("a comment cannot hold control characters");
        }
    }

    private static Comment[] OfDocument(Node root, CommentPlace place) =>
        [.. CommentLookup.Of(root).Where(comment => comment.Place == place)];

    private static bool IsForbidden(char character) => character switch
    {
        '\t' => false,
        LineSeparator or ParagraphSeparator => true,
        _ => char.IsControl(character),
    };
}
