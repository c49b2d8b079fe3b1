namespace DataSelect.Formats;

/// <summary>The text of a result that is an edited form of a document, and not something new that was made from it.</summary>
internal static class EditedText
{
    /// <summary>Null when the result is something new, or something that the format cannot hold.</summary>
    public static ReadOnlyMemory<byte>? Of(DataDocument document, Node result)
    {
        try
        {
            return !document.Root.IsDocuments && IsEdited(result, document.Root) ? document.AsWritten(result) : null;
        }
        catch (ConversionException)
        {
            return null;
        }
    }

    /// <summary>One of several YAML documents. It is read again on its own, so that printing each takes linear time in all.</summary>
    public static ReadOnlyMemory<byte> OfYamlDocument(Node root) => root.IsAsRead
        ? YamlText.DocumentText(root)
        : ParsedText.Read(new SourceText(YamlText.DocumentText(root), root.Span.Source!.Name), YamlFormat.Default).Edit(root).Source.Memory;

    // An edited container keeps its span.
    private static bool IsEdited(Node result, Node root) => result.Kind == root.Kind && result.Span == root.Span;
}
