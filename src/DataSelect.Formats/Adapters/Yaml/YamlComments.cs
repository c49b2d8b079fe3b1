namespace DataSelect.Formats;

/// <summary>The comments of YAML.</summary>
internal sealed class YamlComments() : EntryComments(CommentStyle.Hash)
{
    private static readonly string[] ActionOpenings = ["{{", "{%", "{#"];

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

    public override void EditComments(IReadOnlyList<Comment> removed, IReadOnlyList<Comment> added, EditContext context)
    {
        if (context.Layout is YamlLayout { Template: not null })
        {
            removed = [.. removed.Where(comment => !YamlTemplateText.IsUnbalanced(comment.Text))];
            added = [.. added.Select(WithoutActions)];
        }

        base.EditComments(removed, added, context);
    }

    public override void SetLineComment(Node entry, string text, EditContext context)
    {
        bool isInTemplate = context.Layout is YamlLayout { Template: not null };
        base.SetLineComment(entry, isInTemplate ? WithoutActions(text) : text, context);
    }

    private static bool IsTemplate(SourceText? source) => source?.Layout is YamlLayout { Template: not null };

    // A template's engine runs an action even in a comment, so only whole ones from a template may stay live.
    private static Comment WithoutActions(Comment comment)
    {
        if (IsTemplate(comment.Span.Source) && !YamlTemplateText.IsUnbalanced(comment.Text))
        {
            return comment;
        }

        string text = WithoutActions(comment.Text);
        return text == comment.Text ? comment : comment with { Text = text, Span = default };
    }

    private static string WithoutActions(string text)
    {
        foreach (string opening in ActionOpenings)
        {
            text = CommentText.Parted(text, opening);
        }

        return text;
    }

    // A comment may follow the header of a block scalar.
    private static (int Start, int End) TextOf(Node scalar, SourceText source)
    {
        SourceSpan span = scalar.Span;
        return (scalar.IsBlockScalar ? source.LineEnd(span.Start) : span.Start, span.End);
    }
}
