using DataSelect.Plugins;

namespace DataSelect.Comments;

/// <summary>The comments of the nulls that a container has lost to <see cref="WriteOptions.DropNulls"/>.</summary>
internal sealed class DroppedNulls
{
    private readonly Dictionary<SourceSpan, List<Comment>> _bySuccessor = [];

    private DroppedNulls(Node written)
    {
        foreach (Node child in Children.Of(written))
        {
            if (child.Kind == NodeKind.Null)
            {
                AtEnd.AddRange(CommentLookup.Of(child));
            }
            else if (AtEnd.Count > 0)
            {
                _bySuccessor[child.Span] = AtEnd;
                AtEnd = [];
            }
        }
    }

    /// <summary>Those that no surviving entry follows.</summary>
    public List<Comment> AtEnd { get; } = [];

    /// <summary>Null for a container that has lost nothing.</summary>
    public static DroppedNulls? In(Node container) => container.Origin == container ? null : new(container.Origin);

    /// <summary>Those that stood between an entry and the survivor before it.</summary>
    public List<Comment> Before(Node entry) => _bySuccessor.GetValueOrDefault(entry.Origin.Span) ?? [];
}
