namespace DataSelect.Formats;

/// <summary>The text of a result that is an edited form of a document, and not something new made from it.</summary>
internal static class EditedText
{
    /// <summary>Null when the result is something new, or something that the format cannot hold.</summary>
    public static ReadOnlyMemory<byte>? Of(DataDocument document, Node result)
    {
        try
        {
            if (document.Root.IsDocuments || !IsEditedForm(result, document.Root))
            {
                return null;
            }

            return document.AsWritten(result);
        }
        catch (ConversionException)
        {
            return null;
        }
    }

    /// <summary>The text of one of several YAML documents.</summary>
    public static ReadOnlyMemory<byte> OfYamlDocument(Node root)
    {
        ReadOnlyMemory<byte> original = YamlText.DocumentText(root);
        if (root.IsAsRead)
        {
            return original;
        }

        // It is read again on its own, so that printing every document of a file takes linear time in all.
        SourceText alone = new(original, root.Span.Source!.Name);
        return ParsedText.Read(alone, YamlFormat.Default).Edit(root).Source.Memory;
    }

    // An edited container keeps its span.
    private static bool IsEditedForm(Node result, Node root) => result.Kind == root.Kind && result.Span == root.Span;
}
