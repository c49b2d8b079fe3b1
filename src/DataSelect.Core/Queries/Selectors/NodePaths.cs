using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Goes from data to selectors: for listing a document, for pointing into it, and for completing what someone types.</summary>
public static class NodePaths
{
    /// <summary>Every scalar and empty container, in document order.</summary>
    public static IEnumerable<SelectorMatch> Leaves(Node root) => Selector.Parse("(?:.)").Select(root).Where(match => Children.Of(match.Node).IsEmpty);

    /// <summary>The entry that stands on a line of the source, counted from 1; the container of them when there are several.</summary>
    /// <exception cref="NotFoundException">Nothing stands on that line.</exception>
    public static SelectorMatch AtLine(Node root, int line)
    {
        ArgumentNullException.ThrowIfNull(root);
        SourceText source = root.Span.Source ?? new SourceText("");
        int start = 0;
        for (int skipped = 1; skipped < line && start < source.Length; skipped++)
        {
            start = source.NextLine(start);
        }

        return (line > 0 && start < source.Length ? Between(new SelectorMatch(NodePath.Root, root), start, source.LineEnd(start)) : null)
            ?? throw new NotFoundException($"no value stands on line {line}", new SourceLocation(source.Name));
    }

    /// <summary>The selectors that continue <paramref name="typed"/> by one key or index of <paramref name="root"/>.</summary>
    public static IEnumerable<string> Complete(Node root, string typed)
    {
        ArgumentNullException.ThrowIfNull(typed);
        for (int cut = typed.LastIndexOfAny(['.', '[']); ; cut = cut <= 0 ? -1 : typed.LastIndexOfAny(['.', '['], cut - 1))
        {
            string parent = typed[..Math.Max(cut, 0)];
            try
            {
                return [.. Selector.Parse(parent == "." ? "" : parent).Select(root).SelectMany(Continuations).Distinct()
                    .Select(step => parent.Length > 0 ? parent.TrimEnd('.') + (step[1] == '[' && typed[cut] == '[' && parent[^1] != '.' ? step[1..] : step) : typed is "" or ['.', ..] ? step : step[1..])
                    .Where(selector => selector.StartsWith(typed, StringComparison.Ordinal))];
            }
            catch (QuerySyntaxException) when (cut > 0)
            {
                // The cut fell inside quotes or brackets; an earlier one will do.
            }
        }
    }

    private static IEnumerable<string> Continuations(SelectorMatch parent) => parent.Repetitions()
        .SelectMany(each => each.EachChild().Take(1000))
        .Select(child => (child.Path.Key is { } key ? NodePath.Root.Append(key) : NodePath.Root.Append(child.Path.Index)).ToString());

    private static SelectorMatch? Between(SelectorMatch match, int start, int end)
    {
        Limits.EnsureStack();
        (Node node, SourceSpan span) = (match.Node, match.Node.Span);
        if (span.Source is null || node.Hints.HasFlag(NodeHints.Inherited))
        {
            return null;
        }

        SelectorMatch[] inside = node.Hints.HasFlag(NodeHints.Alias) ? [] : [.. match.EachChild().Select(child => Between(child, start, end)).OfType<SelectorMatch>().Take(2)];
        bool isWholeFile = match.Path.Parent is null && span.Start == 0 && span.End == span.Source.Length;
        bool standsHere = node is ScalarNode
            ? span.EntryStart <= end && span.End >= start
            : !isWholeFile && ((span.EntryStart >= start && span.EntryStart <= end) || (span.End > start && span.End <= end));
        return inside.Length == 1 ? inside[0] : inside.Length > 1 || standsHere ? match : null;
    }
}
