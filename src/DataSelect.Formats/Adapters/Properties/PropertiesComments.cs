namespace DataSelect.Formats;

/// <summary>The comments of a properties file. A value runs to the end of its line, so they have their own.</summary>
internal sealed class PropertiesComments() : EntryComments(PropertiesFormat.CommentStyle)
{
    public override int PlaceOf(Node entry) => NoPlace;

    public override IEnumerable<SourceSpan> Scan(Outline outline) => CommentScanner.ByLines(outline, Style);

    public override void SetLineComment(Node entry, string text, EditContext context) =>
        throw new EditException("this comment cannot stand here: properties have them only above a key", entry.Span);

    public override void EditComments(IReadOnlyList<Comment> removed, IReadOnlyList<Comment> added, EditContext context)
    {
        if (PropertiesEditor.MayBeLatin1(context.Source))
        {
            added = [.. added.Select(InLatin1)];
        }

        base.EditComments(removed, added, context);
    }

    // Java's Properties.store escapes the other characters of a comment in the same way.
    private static Comment InLatin1(Comment comment)
    {
        string text = string.Concat(comment.Text.Select(InLatin1));
        return text == comment.Text ? comment : comment with { Text = text, Span = default };
    }

    private static string InLatin1(char character) =>
        character <= byte.MaxValue ? character.ToString() : $"\\u{(int)character:X4}";
}
