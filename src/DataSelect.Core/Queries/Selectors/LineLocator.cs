using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>Finds what stands on one line of a document's source.</summary>
internal sealed class LineLocator(SourceText text, int lineStart, int lineEnd)
{
    /// <summary>The locator for a line, counted from 1. Null when the source has no such line.</summary>
    public static LineLocator? For(SourceText source, int line)
    {
        int start = 0;
        for (int skipped = 1; skipped < line && start < source.Length; skipped++)
        {
            start = source.NextLine(start);
        }

        if (line <= 0 || start >= source.Length)
        {
            return null;
        }

        return new LineLocator(source, start, source.LineEnd(start));
    }

    /// <summary>The innermost node, from this match down, that holds all the entries on the line.</summary>
    public SelectorMatch? Find(SelectorMatch match)
    {
        Limits.EnsureStack();
        Node node = match.Node;
        if (node.Span.Source is null || node.Hints.HasFlag(NodeHints.Inherited))
        {
            return null;
        }

        // A part that another format read has a text of its own, whose lines keep their numbers.
        if (node.Span.Source != text)
        {
            SourceText part = node.Span.Source;
            return For(part, text.Locate(lineStart).Line - part.Locate(0).Line + 1)?.Find(match);
        }

        // The children of an alias are written at its anchor.
        if (!node.Hints.HasFlag(NodeHints.Alias) && FindAmongChildren(match) is { } found)
        {
            return found;
        }

        return StandsOnLine(match) ? match : null;
    }

    // The parent itself is the answer when several of its children are on the line.
    private SelectorMatch? FindAmongChildren(SelectorMatch parent)
    {
        SelectorMatch? only = null;
        foreach (SelectorMatch child in parent.EachChild())
        {
            if (Find(child) is not { } found)
            {
                continue;
            }

            if (only is not null)
            {
                return parent;
            }

            only = found;
        }

        return only;
    }

    // A scalar stands on each of its lines, and a container only on its first and its last.
    private bool StandsOnLine(SelectorMatch match)
    {
        SourceSpan span = match.Node.Span;
        if (match.Node is ScalarNode)
        {
            return span.EntryStart <= lineEnd && span.End >= lineStart;
        }

        bool isWholeFile = match.Path.Parent is null && span.Start == 0 && span.End == span.Source!.Length;
        bool startsHere = span.EntryStart >= lineStart && span.EntryStart <= lineEnd;
        bool endsHere = span.End > lineStart && span.End <= lineEnd;
        return !isWholeFile && (startsHere || endsHere);
    }
}
