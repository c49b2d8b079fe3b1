namespace DataSelect.Formats;

/// <summary>What the written values of a table or an array have in common, for a new one to follow.</summary>
internal sealed record TomlStyle
{
    private const string UsualSeparator = " = ";
    private const string BareSeparator = "=";

    public static TomlStyle Usual { get; } = new();

    /// <summary>Whether there are strings, and all of them are in single quotes.</summary>
    public bool HasLiteralStrings { get; init; }

    /// <summary>One of the arrays, if all of them have their items on lines of their own.</summary>
    public Node? SpreadArray { get; private init; }

    /// <summary>What stands inside each brace of an inline table.</summary>
    public string BracePadding { get; private init; } = " ";

    /// <summary>What stands between a key and its value in an inline table.</summary>
    public string InlineSeparator { get; private init; } = UsualSeparator;

    /// <summary>What stands between a key and its value on a line.</summary>
    public string Separator { get; private init; } = UsualSeparator;

    /// <summary>Whether blanks bring the signs of the lines into one column.</summary>
    public bool IsAligned { get; private init; }

    /// <summary>The style of a written table or array.</summary>
    public static TomlStyle Of(Node container)
    {
        Node[] values = [.. TomlPairs.In(container)];
        if (values.Length == 0)
        {
            return Usual;
        }

        Node? array = ValueShape.ModelAmong(values, NodeKind.List);
        TomlStyle style = new()
        {
            HasLiteralStrings = HasString(values, '\'') && !HasString(values, '"'),
            SpreadArray = array is not null && ValueShape.IsSpread(array) ? array : null,
        };
        if (container is MapNode)
        {
            SignGroup group = new([.. values.Select(LineOf).OfType<SignLine>()]);
            style = style with { Separator = SeparatorOf(values[^1]), IsAligned = group.LinesUpWhereKeysFit };
        }

        return style.WithBracesOf(ValueShape.ModelAmong(values, NodeKind.Map));
    }

    public static SignLine? LineOf(Node pair) => SignLine.Of(pair, KeyEnd(pair));

    public static int KeyEnd(Node pair) => TomlText.SkipDottedKey(pair.Span.Source!, pair.Span.EntryStart);

    /// <summary>The separator for a new pair beside a written one.</summary>
    public static string SeparatorOf(Node pair)
    {
        bool isBare = pair.Span.Start - KeyEnd(pair) == BareSeparator.Length;
        return isBare ? BareSeparator : UsualSeparator;
    }

    /// <summary>Whether a string in this quote is among the values or inside them.</summary>
    /// <remarks>A string of several lines has its quotes for what it holds, and so does not count.</remarks>
    public static bool HasString(IEnumerable<Node> values, char quote)
    {
        string tripleQuotes = new(quote, 3);
        return values.Any(value => value.FirstBelow(HasQuote) is not null);

        bool HasQuote(Node node) =>
            node.Span.Source![node.Span.Start] == quote
            && node.Kind == NodeKind.String
            && !node.Span.Source.Has(node.Span.Start, tripleQuotes);
    }

    private TomlStyle WithBracesOf(Node? table)
    {
        if (table?.Span.Source is not { } source)
        {
            return this;
        }

        return this with
        {
            BracePadding = source.IsBlank(table.Span.Start + 1) ? " " : "",
            InlineSeparator = SeparatorOf(TomlPairs.In(table).First()),
        };
    }
}
