using DataSelect.Plugins;

namespace DataSelect.Comments;

/// <summary>Collects the comments above, on and inside the values that come to a new place.</summary>
/// <param name="dropsNulls">Whether nulls were left out, whose comments then go to their neighbours.</param>
internal sealed class CommentGatherer(bool dropsNulls)
{
    private readonly Dictionary<Node, Extent> _extents = [];

    public void Gather(Arrival arrival)
    {
        if (arrival.IsWhole)
        {
            Visit(arrival, arrival.Spot, outer: default);
            return;
        }

        foreach (Comment comment in CommentLookup.Of(arrival.Spot.Node).Where(IsAttached))
        {
            arrival.Comments.Add((arrival.Spot, comment.Place, comment));
        }
    }

    /// <summary>Collects the headings that stand between two entries which come from another text together.</summary>
    public void GatherHeadings(Arrival arrival, Node previous, SourceText? target)
    {
        Node node = arrival.Spot.Node;
        SourceText? source = node.Origin.Span.Source;
        if (source == target || source != previous.Origin.Span.Source || !CommentLookup.HasAnyInTextOf(node))
        {
            return;
        }

        Comment[] headings = [.. CommentLookup.Of(node).Where(comment => comment.Place == CommentPlace.Above)];
        if (headings.Length == 0 || !FollowsLineOf(ExtentOf(previous.Origin).End, headings[0].Span))
        {
            return;
        }

        foreach (Comment heading in headings.Where(comment => comment.IsDetached))
        {
            arrival.Comments.Add((arrival.Spot, CommentPlace.Above, heading));
        }
    }

    private static bool IsAttached(Comment comment) => comment.Place != CommentPlace.Below && !comment.IsDetached;

    // Whether only blank lines stand between the line of an offset and a comment.
    private static bool FollowsLineOf(int offset, SourceSpan comment)
    {
        SourceText source = comment.Source!;
        int nextLine = source.NextLine(offset);
        return nextLine <= comment.Start && source.Utf8[nextLine..comment.Start].TrimStart(" \t\r\n"u8).IsEmpty;
    }

    private static int ColumnOf(SourceText source, int offset) => offset - source.LineStart(offset);

    // Where only the last repeat of a name is written, that gets the comments of all.
    private static IEnumerable<Comment> CommentsOf(Node node)
    {
        if (node.Origin.Repeats is not { } repeats)
        {
            return CommentLookup.Of(node);
        }

        return repeats.SelectMany(CommentLookup.Of);
    }

    // A heading above a value, or a remark after it, is no part of it. What is indented under it is, and so is an
    // example of how to fill an empty collection.
    private static bool Travels(Comment comment, Extent extent)
    {
        int start = comment.Span.Start;
        if (IsAttached(comment) || (start >= extent.Start && start < extent.End))
        {
            return true;
        }

        if (comment.Place != CommentPlace.Below)
        {
            return false;
        }

        bool isExample = comment is { IsDetached: false, Entry: MapNode { Count: 0 } or ListNode { Count: 0 } };
        return isExample || ColumnOf(extent.Source!, start) > ColumnOf(extent.Source!, extent.Start);
    }

    private void Visit(Arrival arrival, Spot spot, Extent outer)
    {
        Limits.EnsureStack();
        Node node = spot.Node;
        bool mayHaveComments = CommentLookup.HasAnyInTextOf(node);
        if (!mayHaveComments && node.IsAsRead)
        {
            return;
        }

        Extent extent = outer;
        Comment[] own = [];
        if (mayHaveComments)
        {
            extent = outer.Holds(node.Origin.Span) ? outer : ExtentOf(node.Origin);
            own = [.. CommentsOf(node).Where(comment => Travels(comment, extent))];
        }

        foreach (Comment comment in own.Where(comment => comment.Place != CommentPlace.Below))
        {
            arrival.Comments.Add((spot, comment.Place, comment));
        }

        // The lines that an alias shows are written elsewhere, and their comments stay there.
        if (!node.FollowsAnotherPlace || spot == arrival.Spot)
        {
            VisitChildren(arrival, spot, extent);
        }

        foreach (Comment comment in own.Where(comment => comment.Place == CommentPlace.Below))
        {
            arrival.Comments.Add((spot, comment.Place, comment));
        }
    }

    private void VisitChildren(Arrival arrival, Spot spot, Extent extent)
    {
        DroppedNulls? dropped = dropsNulls ? DroppedNulls.In(spot.Node) : null;
        int count = Children.Count(spot.Node);
        for (int position = 0; position < count; position++)
        {
            Spot child = spot.Child(position);
            foreach (Comment comment in dropped?.Before(child.Node) ?? [])
            {
                arrival.Comments.Add((child, CommentPlace.Above, comment));
            }

            Visit(arrival, child, extent);
        }

        Spot last = count > 0 ? spot.Child(count - 1) : spot;
        foreach (Comment comment in dropped?.AtEnd ?? [])
        {
            arrival.Comments.Add((last, CommentPlace.Below, comment));
        }
    }

    // A table's span may leave out the tables inside it, so all its nodes are measured.
    private Extent ExtentOf(Node written)
    {
        SourceSpan span = written.Span;
        if (CommentLookup.IsRoot(written))
        {
            return new Extent(span.Source, Start: 0, span.Source!.Length);
        }

        Extent extent = new(span.Source, span.EntryStart, span.End);
        if (written is ScalarNode || written.FollowsAnotherPlace)
        {
            return extent;
        }

        if (_extents.TryGetValue(written, out Extent known))
        {
            return known;
        }

        Limits.EnsureStack();
        foreach (Node child in Children.Of(written))
        {
            if (child.Span.Source == span.Source && !child.Hints.HasFlag(NodeHints.Inherited))
            {
                extent = extent with { End = Math.Max(extent.End, ExtentOf(child).End) };
            }
        }

        _extents[written] = extent;
        return extent;
    }

    /// <summary>The stretch of a text that a value takes, with all that is inside it.</summary>
    private readonly record struct Extent(SourceText? Source, int Start, int End)
    {
        public bool Holds(SourceSpan span) => span.Source == Source && span.EntryStart >= Start && span.End <= End;
    }
}
