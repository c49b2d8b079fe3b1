namespace DataSelect.Expressions;

/// <summary>Reads and sets the comments of an entry.</summary>
internal static class CommentBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("line_comment", value => value.Span.Source?.Comments?.GetLineComment(value.Origin) ?? "");
        table.Add("head_comment", value => value.Span.Source?.Comments?.GetHeadComment(value.Origin) ?? "");
    }
}
