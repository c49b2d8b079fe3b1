using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells what follows an equals sign: scalars, arrays and inline tables.</summary>
internal sealed class TomlValueWriter(WriteContext context)
{
    private const string UsualStep = "  ";

    /// <summary>How the values look among which the new one will stand.</summary>
    public TomlStyle Style { get; init; } = TomlStyle.Usual;

    /// <summary>In an edit, gives the text that a value has already, fitted to a line; or null.</summary>
    public Func<Node, LineBreak, string?>? Transplant { get; init; }

    /// <summary>The value on one line, unless a part of it brings several.</summary>
    public string Inline(Node value, LineBreak line = default)
    {
        // One builder serves all the levels, since joining strings would copy the innermost text once for each.
        StringBuilder text = new();
        AppendInline(text, value, line);
        return text.ToString();
    }

    /// <summary>The value, with an item on each line if it is an array and its neighbours have that.</summary>
    public string LikeNeighbours(Node value, LineBreak line)
    {
        if (value is ListNode { Count: > 0 } list && Style.SpreadArray is not null)
        {
            return OnLines(list, line);
        }

        return Inline(value, line);
    }

    /// <summary>An array with an item on each line, unless it brings its own text.</summary>
    public string OnLines(ListNode list, LineBreak line)
    {
        if (Transplant?.Invoke(list, line) is { } transplanted)
        {
            return transplanted;
        }

        string step = new(' ', context.Options.Indent ?? UsualStep.Length);
        string lastComma = ",";
        if (Style.SpreadArray is { Span.Source: { } source } model)
        {
            string itemIndent = source.IndentAt(model.Children[0].Span.Start);
            step = TransplantedLines.Shift(itemIndent, source.IndentAt(model.Span.Start), indent: "");
            bool endsWithComma = source[CommentStyle.Hash.SkipTrivia(source, model.Children[^1].Span.End)] == ',';
            lastComma = endsWithComma ? "," : "";
        }

        LineBreak inner = line with { Indent = line.Indent + step };
        IEnumerable<string> items = list.Select(item => inner.NewLine + inner.Indent + Inline(item, inner));
        return $"[{string.Join(',', items)}{lastComma}{line.NewLine}{line.Indent}]";
    }

    private void AppendInline(StringBuilder text, Node value, LineBreak line)
    {
        if (Transplant?.Invoke(value, line) is { } transplanted)
        {
            text.Append(transplanted);
        }
        else if (value is ScalarNode scalar)
        {
            text.Append(Spell(scalar));
        }
        else if (value is MapNode { Count: 0 })
        {
            text.Append("{}");
        }
        else
        {
            AppendEntries(text, value, line);
        }
    }

    private void AppendEntries(StringBuilder text, Node container, LineBreak line)
    {
        Limits.EnsureStack();
        MapNode? map = container as MapNode;
        text.Append(map is null ? "[" : "{" + Style.BracePadding);
        for (int i = 0; i < container.Children.Length; i++)
        {
            Node value = container.Children[i];
            if (i > 0)
            {
                text.Append(", ");
            }

            if (map is not null)
            {
                string key = Transplant is null ? TomlSpelling.Key(map.Keys[i]) : TomlText.KeyOf(map.Keys[i], value);
                text.Append(key).Append(Style.InlineSeparator);
            }

            AppendInline(text, value, line);
        }

        text.Append(map is null ? "]" : Style.BracePadding + "}");
    }

    private string Spell(ScalarNode scalar) => scalar.Kind switch
    {
        NodeKind.String when Style.HasLiteralStrings => TomlSpelling.LiteralString(scalar.Text),
        NodeKind.String => TomlSpelling.BasicString(scalar.Text),
        NodeKind.Number => SpellNumber(scalar),
        NodeKind.Null =>
            throw context.CannotHold(scalar, "is null, which TOML cannot hold; --drop-nulls leaves nulls out"),
        _ => scalar.CanonicalText,
    };

    private string SpellNumber(ScalarNode number)
    {
        if (TomlSpelling.Number(number) is not { } text)
        {
            throw context.CannotHold(number, "is beyond the 64 bits that a TOML number may have");
        }

        return text;
    }
}
