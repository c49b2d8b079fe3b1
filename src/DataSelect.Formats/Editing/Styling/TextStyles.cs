namespace DataSelect.Formats;

/// <summary>The styles of a format in which only scalars have a choice.</summary>
/// <param name="formatName">What messages call the format.</param>
internal abstract class TextStyles(string formatName) : IStyleSyntax
{
    public ValueStyle GetStyle(Node node) => node is ScalarNode scalar ? StyleOf(scalar) : ValueStyle.Plain;

    public void SetStyles(IReadOnlyDictionary<Node, ValueStyle> styles, EditContext context)
    {
        foreach ((Node node, ValueStyle style) in styles)
        {
            if (GetStyle(node) == style)
            {
                continue;
            }

            if (node is not ScalarNode scalar || style is ValueStyle.Flow or ValueStyle.Folded)
            {
                throw context.CannotStyle(node, style, $"{formatName} has no such style");
            }

            Set(scalar, style, context);
        }
    }

    protected static ValueStyle StyleOfQuote(char quote) => quote switch
    {
        '\'' => ValueStyle.SingleQuoted,
        '"' => ValueStyle.DoubleQuoted,
        _ => ValueStyle.Plain,
    };

    protected static char QuoteOf(ValueStyle style) => style == ValueStyle.SingleQuoted ? '\'' : '"';

    protected abstract ValueStyle StyleOf(ScalarNode scalar);

    /// <summary>Gives a scalar a style that it does not have yet: plain, quoted or literal.</summary>
    protected abstract void Set(ScalarNode scalar, ValueStyle style, EditContext context);
}
