using DataSelect.Plugins;

namespace DataSelect.Comments;

/// <summary>The comments of one text, by the entry that they belong to.</summary>
internal sealed class CommentLookup
{
    // Not by the node itself, because a reader that builds nodes late may give several for one value.
    private readonly Dictionary<(SourceSpan, NodeKind), List<Comment>> _byEntry = [];
    private readonly HashSet<SourceSpan> _roots = [];

    public CommentLookup(ParsedText text)
    {
        All = text.Source.Comments?.FindComments(text) ?? [];
        foreach (Comment comment in All)
        {
            (SourceSpan, NodeKind) key = (comment.Entry.Span, comment.Entry.Kind);
            _byEntry.TryAdd(key, []);
            _byEntry[key].Add(comment);
        }

        _roots.Add(text.Root.Span);
        _roots.UnionWith(ParsedText.AsDocuments(text.Root).Select(root => root.Span));
    }

    public IReadOnlyList<Comment> All { get; }

    /// <summary>The comments that a node has in the text that it was read from.</summary>
    public static IReadOnlyList<Comment> Of(Node node)
    {
        Node written = node.Origin;
        if (ParsedText.IsDocuments(written) || written.Hints.HasFlag(NodeHints.Inherited))
        {
            return [];
        }

        return For(written)?._byEntry.GetValueOrDefault((written.Span, written.Kind)) ?? [];
    }

    /// <summary>Those of them that stand directly at one place.</summary>
    public static Comment[] At(Node node, CommentPlace place) =>
        [.. Of(node).Where(comment => comment.Place == place && !comment.IsDetached)];

    /// <summary>The comments of a node as it was read, and of all that is written inside it, in no order.</summary>
    public static IEnumerable<Comment> OnAndInside(Node written)
    {
        Stack<Node> pending = new(HasAnyInTextOf(written) ? [written] : []);
        while (pending.TryPop(out Node? node))
        {
            if (node.Repeats is { } repeats)
            {
                pending.Push(repeats);
                continue;
            }

            foreach (Comment comment in Of(node))
            {
                yield return comment;
            }

            for (int position = 0; position < Children.Count(node) && !node.FollowsAnotherPlace; position++)
            {
                pending.Push(Children.At(node, position));
            }
        }
    }

    /// <summary>Whether the text that a node was read from has any comment.</summary>
    public static bool HasAnyInTextOf(Node node) => For(node.Origin)?.All.Count > 0;

    /// <summary>Whether a node was read as a whole document.</summary>
    public static bool IsRoot(Node node) => For(node.Origin)?._roots.Contains(node.Origin.Span) == true;

    private static CommentLookup? For(Node written) => written.Span.Source?.Parsed?.Comments;
}
