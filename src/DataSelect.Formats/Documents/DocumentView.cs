namespace DataSelect.Formats;

/// <summary>Which part of a file's data is the root that selectors see: all of it, the list of its documents, or one of them.</summary>
internal readonly record struct DocumentView(bool MergeDocuments, int? Index)
{
    public Node Show(Node whole)
    {
        if (Index is int index)
        {
            ListNode documents = DocumentsOf(whole);
            return (uint)index < (uint)Math.Max(1, documents.Count) ? documents.ElementAtOrDefault(index) ?? whole
                : throw new NotFoundException($"no document {index}: there {(documents.Count == 1 ? "is 1" : $"are {documents.Count}")}, counted from 0", new SourceLocation(whole.Span.Source?.Name));
        }

        return MergeDocuments ? DocumentsOf(whole).Annotate(whole.Span with { Style = 0 }, NodeHints.None, null) : whole;
    }

    /// <summary>The file's data once <paramref name="root"/> has taken the place of what was shown.</summary>
    public Node Store(Node root, Node whole, IDataFormat format)
    {
        if (Index is int index)
        {
            return whole.IsDocuments ? ((ListNode)whole).With(index, root) : root;
        }

        return !MergeDocuments ? root
            : root is ListNode && format.Traits.HasFlag(FormatTraits.Documents) ? root.Annotate(root.Span, NodeHints.Documents, null)
            : root is ListNode { Count: 1 } one ? one[0]
            : throw new EditException($"the root must stay a list of documents, and {format.Name} holds {(format.Traits.HasFlag(FormatTraits.Documents) ? "any number" : "only one")}");
    }

    private static ListNode DocumentsOf(Node whole) => whole.IsDocuments ? (ListNode)whole : ListNode.Create(whole.IsEmptyInput ? [] : [whole]);
}
