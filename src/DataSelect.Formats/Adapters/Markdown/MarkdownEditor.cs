namespace DataSelect.Formats;

/// <summary>Has the format of the front matter make an edit, and puts the result between the fences.</summary>
internal sealed class MarkdownEditor : IFormatEditor
{
    private const string EmptyMap = "{}";

    private ParsedText? _edited;

    // Only the edit itself shows what the block will read as.
    public Node Adapt(Node root, EditContext context)
    {
        FrontMatter matter = FrontMatter.Of(context);
        MapNode data = FrontMatter.RequireMap(OnlyDocumentOf(root), context.Writing);

        // The options that change the data have been applied.
        _edited = matter.Text.Edit(matter.BlockRootFor(data), context.Writing.Options with { Wrap = null });
        if (_edited == matter.Text)
        {
            return context.Root;
        }

        context.Writing.Warn(_edited.Warnings);
        return matter.RootOf(_edited);
    }

    public void Edit(Change change, EditContext context)
    {
        MarkdownPage page = FrontMatter.Of(context).Page;
        context.Replace(page.Start, page.End, page.Replacement(BlockOf(_edited!)));
    }

    // Under --each, the page comes back as a list of its one document.
    private static Node OnlyDocumentOf(Node root) => root is ListNode { Count: 1 } list ? list[0] : root;

    // A block without entries is an empty map already, and needs no brackets to say so.
    private static string BlockOf(ParsedText edited)
    {
        SourceText text = edited.Source;
        SourceSpan root = edited.Root.Span;
        int lineStart = text.LineStart(root.Start);
        if (text.Slice(lineStart, text.LineEnd(root.Start)).Trim() != EmptyMap)
        {
            return text.ToString();
        }

        return text.Slice(0, lineStart) + text.Slice(text.NextLine(root.Start), text.Length);
    }
}
