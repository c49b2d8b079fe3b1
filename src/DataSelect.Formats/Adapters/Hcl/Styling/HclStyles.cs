namespace DataSelect.Formats;

/// <summary>The styles of HCL: lists and objects on one line or several, and strings in quotes or heredocs.</summary>
internal sealed class HclStyles(HclFormat format) : IStyleSyntax
{
    private const string UsualStep = "  ";

    public ValueStyle GetStyle(Node node)
    {
        if (node is not ScalarNode)
        {
            return node.Hcl == HclForm.Value ? BracketStyler.StyleOf(node) : ValueStyle.Plain;
        }

        if (node.Kind != NodeKind.String || node.Hcl == HclForm.Expression)
        {
            return ValueStyle.Plain;
        }

        return node.Span.Source![node.Span.Start] == '"' ? ValueStyle.DoubleQuoted : ValueStyle.Literal;
    }

    public void SetStyles(IReadOnlyDictionary<Node, ValueStyle> styles, EditContext context)
    {
        string step = BracketRules.StepIn(context, node => node.Hcl is HclForm.Value or HclForm.Body, UsualStep);
        HclStringStyler strings = new(format, context, step);
        foreach ((Node node, ValueStyle style) in styles)
        {
            if (node is ScalarNode { Kind: NodeKind.String } scalar && GetStyle(node) != style)
            {
                strings.Set(scalar, style);
            }
            else if (node is not ScalarNode && node.Hcl != HclForm.Value && style == ValueStyle.Flow)
            {
                throw context.CannotStyle(node, style, "it is a block, and only lists and objects fit one line");
            }
        }

        BracketRules rules = new(HclFormat.CommentStyle, step)
        {
            Padding = " ",
            HasFinalComma = true,
            HasBareMapLines = true,
            OnOneLine = strings.OnOneLine,
        };
        RestyleValuesIn(context.Root, new BracketStyler(context, rules, styles));
    }

    private static void RestyleValuesIn(Node blocks, BracketStyler styler)
    {
        Limits.EnsureStack();
        foreach (Node child in blocks.Children)
        {
            if (child.IsHclBlocks)
            {
                RestyleValuesIn(child, styler);
            }
            else
            {
                styler.Apply(child);
            }
        }
    }
}
