namespace DataSelect.Formats;

/// <summary>Reads and sets the styles, tags, anchors and aliases of YAML.</summary>
internal sealed class YamlStyles : IAnchorSyntax
{
    public static YamlStyles Instance { get; } = new();

    public ValueStyle GetStyle(Node node)
    {
        node = YamlLayout.Of(node)?.Written(node) ?? node;
        if (node.IsDocuments || node.Span.Start == node.Span.End)
        {
            return ValueStyle.Plain;
        }

        if (node is not ScalarNode)
        {
            return node.IsBlockCollection ? ValueStyle.Plain : ValueStyle.Flow;
        }

        return node.Span.Source![node.Span.Start] switch
        {
            '\'' => ValueStyle.SingleQuoted,
            '"' => ValueStyle.DoubleQuoted,
            '|' when node.IsBlockScalar => ValueStyle.Literal,
            '>' when node.IsBlockScalar => ValueStyle.Folded,
            _ => ValueStyle.Plain,
        };
    }

    public string? GetAnchor(Node node)
    {
        if (YamlLayout.Of(node) is not { } layout)
        {
            return null;
        }

        return YamlAnchorName.On(YamlEntries.AsWritten(node, layout), layout)?.Name;
    }

    public string? GetAlias(Node node)
    {
        if (YamlLayout.Of(node) is not { } layout)
        {
            return null;
        }

        node = YamlEntries.AsWritten(node, layout);
        if (!node.Hints.HasFlag(NodeHints.Alias))
        {
            return null;
        }

        return node.Span.Source!.Slice(node.Span.Start + "*".Length, node.Span.End);
    }

    public void SetStyles(IReadOnlyDictionary<Node, ValueStyle> styles, EditContext context)
    {
        YamlEntries entries = new(context);
        new YamlCollectionStyler(entries, styles).Apply();

        YamlScalarStyler scalars = new(entries);
        foreach ((Node node, ValueStyle style) in styles)
        {
            if (node is ScalarNode scalar && GetStyle(node) != style)
            {
                scalars.Set(scalar, style);
            }
        }
    }

    public void SetTags(IReadOnlyDictionary<Node, string> tags, EditContext context)
    {
        YamlPropertySplicer properties = new(new YamlEntries(context));
        foreach ((Node node, string tag) in tags)
        {
            properties.SetTag(node, tag);
        }
    }

    public void SetAnchors(IReadOnlyDictionary<Node, string> names, EditContext context) =>
        new YamlAnchorSplicer(new YamlEntries(context)).Apply(names);

    public void SetAliases(IReadOnlyDictionary<Node, string> names, EditContext context) =>
        new YamlAliasSplicer(new YamlEntries(context)).Apply(names);

    public void Explode(IReadOnlyCollection<Node> values, EditContext context) =>
        new YamlExploder(new YamlEntries(context), values).Apply();
}
