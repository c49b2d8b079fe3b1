namespace DataSelect.Formats;

/// <summary>The comments of a .env file.</summary>
internal sealed class EnvComments(EnvRules rules) : ICommentSyntax
{
    private readonly EntryComments _comments = new(CommentStyle.Hash, entry => PlaceOf(entry, rules));

    public string? GetLineComment(Node entry) => _comments.GetLineComment(entry);

    public string? GetHeadComment(Node entry) => _comments.GetHeadComment(entry);

    public void SetLineComment(Node entry, string text, EditContext context)
    {
        if (!rules.HasShellSyntax)
        {
            throw new EditException($"{rules.Program} would take a comment for a part of the value", entry.Span);
        }

        bool isEmptyValue = entry.Kind == NodeKind.String && entry.Span.Start == entry.Span.End;
        if (isEmptyValue && text.Length > 0)
        {
            context.Insert(entry.Span.End, EnvSpelling.EmptyBeforeComment);
        }

        _comments.SetLineComment(entry, text, context);
    }

    private static int PlaceOf(Node entry, EnvRules rules) =>
        entry is ScalarNode && rules.HasShellSyntax ? entry.Span.End : -1;
}
