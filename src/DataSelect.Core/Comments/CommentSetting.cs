using DataSelect.Editing;
using DataSelect.Plugins;

namespace DataSelect.Comments;

/// <summary>Gives a text the comments that were set on its data.</summary>
internal sealed class CommentSetting(ParsedText text)
{
    private static readonly CommentPlace[] Places = [CommentPlace.Above, CommentPlace.Line, CommentPlace.Below];

    private readonly SpotFinder _finder = new(text.Root);

    // An alias shows the very nodes of its anchor, so one entry can be asked for twice. The last text counts.
    private readonly OrderedDictionary<(Node Entry, CommentPlace Place), string> _wanted = [];

    /// <param name="text">A text that holds the data already.</param>
    /// <param name="wanted">That data, with its <see cref="Node.Decor"/>.</param>
    /// <param name="writing">The options, and where warnings go.</param>
    public static ParsedText Apply(ParsedText text, Node wanted, WriteContext writing)
    {
        if (text.Format.Comments is not { } syntax)
        {
            RefuseAny(wanted, text.Format);
            return text;
        }

        CommentSetting setting = new(text);
        setting.Visit(new Spot(wanted));
        return setting.Finish(syntax, writing);
    }

    /// <summary>Gives nodes of a text a comment at a place.</summary>
    public static ParsedText Apply(ParsedText text, IEnumerable<Node> entries, CommentPlace place, string comment)
    {
        ICommentSyntax syntax = text.Format.Comments ?? throw new EditException($"{text.Format.Name} has no comments");
        NodeComments.RequireFit(comment, place);

        // Only an edit reaches the format of the part.
        if (text.HasParts && place != CommentPlace.Line)
        {
            return text.Edit(SetOn(text.Root, [.. entries], place, comment));
        }

        CommentSetting setting = new(text);
        foreach (Node entry in entries)
        {
            setting._wanted[(entry, place)] = comment;
        }

        return setting.Finish(syntax, new WriteContext(text.Root, new TextOutput(), new WriteOptions()));
    }

    /// <summary>Refuses data on which a comment was set, for a format that has none.</summary>
    public static void RefuseAny(Node wanted, IDataFormat format)
    {
        foreach ((Node node, _) in Counterparts.OfDecorated(wanted, wanted))
        {
            if (Places.Any(place => NodeComments.Wanted(node, place) is { Length: > 0 }))
            {
                throw new EditException($"{format.Name} has no comments", node.Span.StartOnly);
            }
        }
    }

    private static Node SetOn(Node root, HashSet<Node> entries, CommentPlace place, string comment)
    {
        Node changed = root;
        if (!root.Hints.HasFlag(NodeHints.Alias))
        {
            changed = Children.Change(root, child => SetOn(child, entries, place, comment));
        }

        return entries.Contains(root) ? NodeComments.Set(changed, place, comment) : changed;
    }

    private void Visit(Spot spot)
    {
        foreach (CommentPlace place in Places)
        {
            if (NodeComments.Wanted(spot.Node, place) is { } comment)
            {
                Want(_finder.Nearest(spot, place), place, comment);
            }
        }

        Limits.EnsureStack();
        ReadOnlySpan<Node> children = Children.Of(spot.Node);
        for (int position = 0; position < children.Length; position++)
        {
            if (!children[position].IsAsRead)
            {
                Visit(spot.Child(position));
            }
        }
    }

    // As "(..) |= line_comment("")" asks, also of entries that have no line of their own.
    private void Want(Node entry, CommentPlace place, string comment)
    {
        bool removesNothing = comment.Length == 0 && NodeComments.Get(entry, place) is null;
        if (!removesNothing)
        {
            _wanted[(entry, place)] = comment;
        }
    }

    private ParsedText Finish(ICommentSyntax syntax, WriteContext writing)
    {
        if (_wanted.Count == 0)
        {
            return text;
        }

        return ExactEdit.Splice(text, writing, context => Splice(syntax, context));
    }

    private void Splice(ICommentSyntax syntax, EditContext context)
    {
        List<Comment> removed = [];
        List<Comment> added = [];
        foreach (((Node entry, CommentPlace place), string comment) in _wanted)
        {
            if (place == CommentPlace.Line)
            {
                syntax.SetLineComment(entry, comment, context);
                continue;
            }

            if (NodeComments.Get(entry, place) == comment && comment.Length > 0)
            {
                continue;
            }

            removed.AddRange(NodeComments.Written(entry, place));
            if (comment.Length > 0)
            {
                added.Add(new Comment(entry, place, comment));
            }
        }

        if (removed.Count + added.Count > 0)
        {
            syntax.EditComments(removed, added, context);
        }
    }
}
