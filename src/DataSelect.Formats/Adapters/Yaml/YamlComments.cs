namespace DataSelect.Formats;

/// <summary>The comments of YAML.</summary>
internal sealed class YamlComments() : EntryComments(CommentStyle.Hash)
{
    public override bool NestsByIndentation => true;

    public override int PlaceOf(Node entry) => YamlText.CommentPlace(entry);

    public override bool IsEntry(Node node, bool isRoot)
    {
        bool isEmptyDocument = isRoot && node.Span.Start == node.Span.End;
        return !isRoot || !(node.IsBlockCollection || isEmptyDocument);
    }

    public override IEnumerable<SourceSpan> Scan(Outline outline)
    {
        IEnumerable<(int, int)> values = outline.Scalars.Select(scalar => TextOf(scalar, outline.Source));
        return CommentScanner.Between(outline.Source, Style, values, hasBareWords: true);
    }

    // A comment may follow the header of a block scalar.
    private static (int Start, int End) TextOf(Node scalar, SourceText source)
    {
        SourceSpan span = scalar.Span;
        return (scalar.IsBlockScalar ? source.LineEnd(span.Start) : span.Start, span.End);
    }
}
