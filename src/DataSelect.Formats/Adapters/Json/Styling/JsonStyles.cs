namespace DataSelect.Formats;

/// <summary>The styles of JSON: a collection is on one line or on several, and a string has no choice.</summary>
/// <param name="oneLineEach">Whether the root is a list of lines, as in JSON Lines.</param>
internal sealed class JsonStyles(bool oneLineEach) : IStyleSyntax
{
    public ValueStyle GetStyle(Node node) => node switch
    {
        { Kind: NodeKind.String } => ValueStyle.DoubleQuoted,
        ScalarNode => ValueStyle.Plain,
        _ => BracketStyler.StyleOf(node),
    };

    public void SetStyles(IReadOnlyDictionary<Node, ValueStyle> styles, EditContext context)
    {
        foreach ((Node node, ValueStyle style) in styles)
        {
            if (style is not (ValueStyle.Plain or ValueStyle.Flow or ValueStyle.DoubleQuoted))
            {
                throw context.CannotStyle(node, style, "JSON has only double quotes");
            }
        }

        // One line is the only form that JSON Lines has.
        if (oneLineEach || styles.Keys.All(node => node is ScalarNode))
        {
            return;
        }

        JsonSpacing spacing = new(context, oneLineEach);
        BracketRules rules = new(JsonFormat.CommentStyle, spacing.IndentStep)
        {
            Comma = spacing.CommaLike(model: null),
            Padding = spacing.PaddingLike(model: null, NodeKind.Map),
        };
        BracketStyler styler = new(context, rules, styles);
        ReadOnlySpan<Node> documents = context.Root.IsDocuments ? context.Root.Children : [context.Root];
        foreach (Node document in documents)
        {
            styler.Apply(document);
        }
    }
}
