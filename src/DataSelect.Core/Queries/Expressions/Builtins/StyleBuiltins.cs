using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary>Reads and sets how a value is written.</summary>
internal static class StyleBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("style", value => StyleOf(value).Name);
        table.Add("style", SetStyle);
    }

    private static ValueStyle StyleOf(Node value) =>
        value.Decor?.Style ?? value.StyleSyntax?.GetStyle(value.Origin) ?? ValueStyle.Plain;

    private static Node SetStyle(Node value, Node name)
    {
        if (!name.IsText || StyleNames.Parse(name.Text) is not { } style)
        {
            throw Faults.Of(name, $"is not a style; there are {StyleNames.Choices}");
        }

        Decor decor = value.DecorSoFar with { Style = style };
        if (!style.IsForStrings || value is not ScalarNode { Kind: not NodeKind.String } scalar)
        {
            return value.WithDecor(decor);
        }

        // Quotes are asked for to make a string. That happens here, so that the rest of the expression sees it.
        Node text = value.Becoming(Node.FromString(scalar.Text));
        return text.WithDecor(decor with { BeforeQuoting = value.Describe() });
    }
}
