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
        if (setting._wanted.Count == 0)
        {
            return text;
        }

        return ExactEdit.Splice(text, text.Root, writing, context => setting.Splice(syntax, context));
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

    /// <summary>The root, with a comment set on each of these nodes below it.</summary>
    public static Node SetOn(Node root, HashSet<Node> entries, CommentPlace place, string comment)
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
                _wanted[(_finder.Nearest(spot, place), place)] = comment;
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

    private void Splice(ICommentSyntax syntax, EditContext context)
    {
        List<Comment> removed = [];
        List<Comment> added = [];
        foreach (((Node entry, CommentPlace place), string comment) in _wanted)
        {
            if ((NodeComments.Get(entry, place) ?? "") == comment)
            {
                continue;
            }

            if (place == CommentPlace.Line)
            {
                syntax.SetLineComment(entry, comment, context);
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
