using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>A stray marker makes a list of documents of a file that to its author has only one.</summary>
internal static class LoneDocument
{
    /// <summary>The index of the only document that is not empty, or null for any other node.</summary>
    public static int? IndexIn(Node? node)
    {
        if (node is not ListNode documents || !ParsedText.IsDocuments(documents) || documents.Count < 2)
        {
            return null;
        }

        int? found = null;
        for (int i = 0; i < documents.Count; i++)
        {
            if (IsEmpty(documents[i]))
            {
                continue;
            }

            if (found is not null)
            {
                return null;
            }

            found = i;
        }

        return found;
    }

    /// <summary>That document, or else the match itself.</summary>
    public static SelectorMatch Within(SelectorMatch match) =>
        IndexIn(match.Node) is int index ? ItemAccess.At(match, index) : match;

    private static bool IsEmpty(Node document) =>
        document is { Kind: NodeKind.Null, Span.Source: not null } && document.Span.Start == document.Span.End;
}
