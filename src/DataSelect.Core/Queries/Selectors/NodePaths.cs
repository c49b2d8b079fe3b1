using DataSelect.Editing;
using DataSelect.Plugins;
using DataSelect.Selectors;

namespace DataSelect;

/// <summary>
/// Goes from data to selectors: for listing a document, for pointing into it, and for completing what someone types.
/// </summary>
public static class NodePaths
{
    /// <summary>Every scalar and empty container, in document order.</summary>
    public static IEnumerable<SelectorMatch> Leaves(Node root)
    {
        Selector everyNode = Selector.Parse("(?:.)");
        return everyNode.Select(Unfolding.Apply(root)).Where(match => Children.Of(match.Node).IsEmpty);
    }

    /// <summary>
    /// The entry that stands on a line of the source, counted from 1; the container of them when there are several.
    /// </summary>
    /// <exception cref="NotFoundException">Nothing stands on that line.</exception>
    public static SelectorMatch AtLine(Node root, int line)
    {
        ArgumentNullException.ThrowIfNull(root);
        SourceText source = root.Span.Source ?? new SourceText("");
        LineLocator? locator = LineLocator.For(source, line);
        if (locator?.Find(new SelectorMatch(NodePath.Root, root)) is not { } found)
        {
            throw new NotFoundException($"no value stands on line {line}", new SourceLocation(source.Name));
        }

        return found;
    }

    /// <summary>
    /// Returns a root whose entries at <paramref name="paths"/> get a comment when they are written. It reaches those
    /// in the documents that strings hold too. Empty text removes the comment.
    /// </summary>
    /// <exception cref="EditException">The comment does not fit its place.</exception>
    public static Node WithComments(Node root, IEnumerable<NodePath> paths, string comment, CommentPlace place)
    {
        ArgumentNullException.ThrowIfNull(root);
        ArgumentNullException.ThrowIfNull(paths);
        ArgumentNullException.ThrowIfNull(comment);
        EditTree edits = new();
        foreach (NodePath path in paths)
        {
            EditTree entry = edits.At(path);
            entry.Comment = comment;
            entry.CommentPlace = place;
        }

        return edits.Apply(root);
    }

    /// <summary>
    /// The selectors that continue <paramref name="typed"/> by one key or index of <paramref name="root"/>.
    /// </summary>
    public static IEnumerable<string> Complete(Node root, string typed)
    {
        ArgumentNullException.ThrowIfNull(typed);
        return new SelectorCompleter(root, typed, formats: null).Complete();
    }

    /// <summary>Like <see cref="Complete(Node, string)"/>, also with steps such as <c>[@yaml]</c>.</summary>
    public static IEnumerable<string> Complete(Node root, string typed, FormatRegistry formats)
    {
        ArgumentNullException.ThrowIfNull(typed);
        ArgumentNullException.ThrowIfNull(formats);
        return new SelectorCompleter(root, typed, formats).Complete();
    }
}
