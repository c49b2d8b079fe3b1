namespace DataSelect.Formats;

/// <summary>The comments of a properties file. A value runs to the end of its line, so they have their own.</summary>
internal sealed class PropertiesComments() : EntryComments(PropertiesFormat.CommentStyle)
{
    public override int PlaceOf(Node entry) => NoPlace;

    public override IEnumerable<SourceSpan> Scan(Outline outline) => CommentScanner.ByLines(outline, Style);

    public override void SetLineComment(Node entry, string text, EditContext context) =>
        throw new EditException("this comment cannot stand here: properties have them only above a key", entry.Span);
}
