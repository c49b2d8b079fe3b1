namespace DataSelect.Formats;

/// <summary>The comments of TOML.</summary>
internal sealed class TomlComments() : EntryComments(CommentStyle.Hash)
{
    public override int PlaceOf(Node entry) => TomlText.CommentPlace(entry);

    public override bool IsEntry(Node node, bool isRoot) => !isRoot && node.Form is TomlForm.Value or TomlForm.Header;

    public override IEnumerable<SourceSpan> Scan(Outline outline) => CommentScanner.BetweenScalars(outline, Style);
}
