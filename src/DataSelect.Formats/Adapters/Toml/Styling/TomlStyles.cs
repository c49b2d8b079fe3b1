namespace DataSelect.Formats;

/// <summary>The styles of TOML: its four kinds of string, inline tables, and arrays on one line or several.</summary>
internal sealed class TomlStyles : IStyleSyntax
{
    private const string LiteralQuotes = "'''";
    private const string BasicQuotes = "\"\"\"";
    private const string UsualStep = "  ";

    public ValueStyle GetStyle(Node node)
    {
        if (node is not ScalarNode)
        {
            return node.Form == TomlForm.Value ? StyleOfBrackets(node) : ValueStyle.Plain;
        }

        SourceText source = node.Span.Source!;
        int start = node.Span.Start;
        if (source.Has(start, LiteralQuotes) || source.Has(start, BasicQuotes))
        {
            return ValueStyle.Literal;
        }

        return source[start] switch
        {
            '\'' => ValueStyle.SingleQuoted,
            '"' => ValueStyle.DoubleQuoted,
            _ => ValueStyle.Plain,
        };
    }

    public void SetStyles(IReadOnlyDictionary<Node, ValueStyle> styles, EditContext context)
    {
        foreach ((Node node, ValueStyle style) in styles)
        {
            if (node is ScalarNode { Kind: NodeKind.String } scalar && Respell(scalar, style, context) is { } text)
            {
                context.Replace(node.Span.Start, node.Span.End, text);
            }
        }

        if (styles.Keys.All(node => node is ScalarNode))
        {
            return;
        }

        string step = BracketRules.StepIn(context, node => node.Form == TomlForm.Value, UsualStep);
        BracketRules rules = new(CommentStyle.Hash, step)
        {
            Padding = " ",
            HasFinalComma = true,
            CanSpread = node => node is ListNode,
            OnOneLine = scalar => TomlSpelling.BasicString(scalar.Text),
            WrittenFor = TomlTableStyler.LinesOf,
        };
        new TomlTableStyler(context, new BracketStyler(context, rules, styles), styles).Apply();
    }

    private static ValueStyle StyleOfBrackets(Node node) =>
        node is MapNode ? ValueStyle.Flow : BracketStyler.StyleOf(node);

    // The writer chooses the quotes of a string like those of one that it replaces.
    private static string SpellLike(string sample, ScalarNode scalar, EditContext context)
    {
        SourceSpan like = new(new SourceText(sample), EntryStart: 0, Start: 0, End: sample.Length);
        return TomlSpelling.StringLike(scalar.Text, like, context.Source.NewLineAt(scalar.Span.End));
    }

    private static string SingleQuoted(ScalarNode scalar, EditContext context)
    {
        string text = SpellLike("'a'", scalar, context);
        if (text[0] != '\'')
        {
            throw context.CannotStyle(scalar, ValueStyle.SingleQuoted, "it needs escapes, which those quotes lack");
        }

        return text;
    }

    // Null when the string stays as it is.
    private string? Respell(ScalarNode scalar, ValueStyle style, EditContext context)
    {
        ValueStyle old = GetStyle(scalar);
        bool hasLines = scalar.Text.Contains('\n', StringComparison.Ordinal);
        return style switch
        {
            _ when style == old => null,
            ValueStyle.Folded => throw context.CannotStyle(scalar, style, "TOML has no such style"),
            ValueStyle.SingleQuoted => SingleQuoted(scalar, context),
            ValueStyle.Literal => SpellLike(LiteralQuotes + (hasLines ? "\n" : "a"), scalar, context),
            ValueStyle.Flow when old != ValueStyle.Literal => null,
            ValueStyle.Plain when old == ValueStyle.DoubleQuoted || (old == ValueStyle.Literal && hasLines) => null,
            _ => TomlSpelling.BasicString(scalar.Text),
        };
    }
}
