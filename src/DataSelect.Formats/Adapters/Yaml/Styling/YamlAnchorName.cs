namespace DataSelect.Formats;

/// <summary>An anchor as it is written.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Start">Where its <c>&amp;</c> stands.</param>
/// <param name="End">Just past the name.</param>
/// <param name="Node">The value or key that it names.</param>
internal sealed record YamlAnchorName(string Name, int Start, int End, Node Node)
{
    public SourceSpan Span => new(Node.Span.Source, Start, Start, End);

    public static YamlAnchorName? On(Node node, YamlLayout layout)
    {
        if (!layout.Properties.TryGetValue(node, out YamlProperties properties) || !properties.HasAny)
        {
            return null;
        }

        SourceText source = node.Span.Source!;
        int start = CommentStyle.Hash.SkipTrivia(source, properties.IndicatorEnd);
        if (start == properties.TagStart)
        {
            start = CommentStyle.Hash.SkipTrivia(source, properties.TagEnd);
        }

        if (start >= properties.End || source[start] != '&')
        {
            return null;
        }

        int end = YamlText.SkipProperty(source, start);
        return new YamlAnchorName(source.Slice(start + "&".Length, end), start, end, node);
    }

    /// <summary>All the anchors of a text, in its order.</summary>
    public static IEnumerable<YamlAnchorName> AllIn(YamlLayout layout) =>
        layout.Properties.Keys.Select(node => On(node, layout)).OfType<YamlAnchorName>().OrderBy(each => each.Start);

    /// <summary>The error for an edit that would take this anchor from an alias.</summary>
    public EditException StillUsedAt(int alias)
    {
        int line = Node.Span.Source!.Locate(alias).Line;
        return new EditException($"the anchor &{Name} would go, but the alias on line {line} still uses it", Span);
    }
}
