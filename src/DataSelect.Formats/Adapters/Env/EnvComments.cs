namespace DataSelect.Formats;

/// <summary>The comments of a .env file.</summary>
internal sealed class EnvComments(EnvRules rules) : EntryComments(CommentStyle.Hash)
{
    public override int PlaceOf(Node entry) => entry is ScalarNode && rules.HasShellSyntax ? entry.Span.End : NoPlace;

    public override IEnumerable<SourceSpan> Scan(Outline outline) => CommentScanner.ByLines(outline, Style);

    public override string BeforeLineComment(Node entry)
    {
        bool isEmptyValue = entry.Kind == NodeKind.String && entry.Span.Start == entry.Span.End;
        return isEmptyValue ? EnvSpelling.EmptyBeforeComment : "";
    }

    public override void SetLineComment(Node entry, string text, EditContext context)
    {
        if (!rules.HasShellSyntax)
        {
            throw new EditException($"{rules.Program} would take a comment for a part of the value", entry.Span);
        }

        base.SetLineComment(entry, text, context);
    }
}
