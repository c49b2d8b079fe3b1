namespace DataSelect.Formats;

/// <summary>Has the format of the front matter set a comment.</summary>
/// <remarks>Only the root stands in the page, and it has no comments. The block answers for the rest.</remarks>
internal sealed class MarkdownComments : ICommentSyntax
{
    public string? GetLineComment(Node entry) => null;

    public string? GetHeadComment(Node entry) => null;

    public void SetLineComment(Node entry, string text, EditContext context)
    {
        SourceText before = entry.Span.Source!;
        if (before.Format is MarkdownFormat)
        {
            throw new EditException("the front matter as a whole has no line that could take a comment", entry.Span);
        }

        // Other entries may get comments in the same edit, so only the line that differs is replaced.
        SourceText after = ParsedText.Read(before, before.Format!).SetComments([entry], text).Source;
        int line = before.LineStart(before.Utf8.CommonPrefixLength(after.Utf8));
        int offset = MarkdownPage.Of(context.Source).Start;
        context.Replace(offset + line, offset + before.LineEnd(line), after.Slice(line, after.LineEnd(line)));
    }
}
