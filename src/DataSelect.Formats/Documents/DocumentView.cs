namespace DataSelect.Formats;

/// <summary>
/// Which part of a file's data is the root that selectors see: all of it, the list of its documents, or one of them.
/// </summary>
internal readonly record struct DocumentView(bool MergeDocuments, int? Index)
{
    public static DocumentView For(IDataFormat format, LoadOptions options)
    {
        // Records are a list already.
        bool mergeDocuments = options.MergeDocuments && !format.Traits.HasFlag(FormatTraits.Records);
        return new DocumentView(mergeDocuments, options.DocumentIndex);
    }

    /// <summary>The part of the file's data that is the root.</summary>
    public Node Show(Node whole)
    {
        if (Index is int index)
        {
            return DocumentAt(whole, index);
        }

        if (MergeDocuments)
        {
            // Without its hint, the list of documents is a list like any other.
            return DocumentsOf(whole).Annotate(whole.Span with { Style = 0 }, NodeHints.None, tag: null);
        }

        return whole;
    }

    /// <summary>The file's data once <paramref name="root"/> has taken the place of what was shown.</summary>
    public Node Store(Node root, Node whole, IDataFormat format)
    {
        if (Index is int index)
        {
            return WithDocumentAt(whole, index, root);
        }

        if (MergeDocuments)
        {
            return FromMergedDocuments(root, format);
        }

        return root;
    }

    private static ListNode DocumentsOf(Node whole)
    {
        if (whole.IsDocuments)
        {
            return (ListNode)whole;
        }

        if (whole.IsEmptyInput)
        {
            return ListNode.Create([]);
        }

        return ListNode.Create([whole]);
    }

    private static Node DocumentAt(Node whole, int index)
    {
        ListNode documents = DocumentsOf(whole);
        if (index >= 0 && index < documents.Count)
        {
            return documents[index];
        }

        // An empty input has no document yet, but its first one can be filled in.
        if (index == 0)
        {
            return whole;
        }

        string count = documents.Count == 1 ? "is 1" : $"are {documents.Count}";
        throw new NotFoundException(
            $"no document {index}: there {count}, counted from 0",
            new SourceLocation(whole.Span.Source?.Name));
    }

    private static Node WithDocumentAt(Node whole, int index, Node document)
    {
        if (!whole.IsDocuments)
        {
            return document;
        }

        return ((ListNode)whole).With(index, document);
    }

    private static Node FromMergedDocuments(Node root, IDataFormat format)
    {
        bool holdsSeveral = format.Traits.HasFlag(FormatTraits.Documents);
        if (root is ListNode && holdsSeveral)
        {
            return root.Annotate(root.Span, NodeHints.Documents, tag: null);
        }

        if (root is ListNode { Count: 1 } single)
        {
            return single[0];
        }

        string capacity = holdsSeveral ? "any number" : "only one";
        throw new EditException($"the root must stay a list of documents, and {format.Name} holds {capacity}");
    }
}
