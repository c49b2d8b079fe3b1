namespace DataSelect.Formats;

/// <summary>Turns block collections into flow, and back.</summary>
internal sealed class YamlCollectionStyler(YamlEntries entries, IReadOnlyDictionary<Node, ValueStyle> styles)
{
    private readonly SourceText _source = entries.Source;

    public void Apply()
    {
        YamlRanges keptInFlow = new(styles.Keys.Where(node => node is not ScalarNode && !BecomesBlock(node)), entries);
        foreach (Node collection in new YamlRanges(styles.Keys.Where(Changes), entries).Outermost)
        {
            if (!collection.Is(YamlStyle.InFlow))
            {
                Rewrite(collection);
            }
            else if (!keptInFlow.Contains(collection.Span.Start))
            {
                throw entries.Context.Writing.CannotHold(
                    collection,
                    "stands between brackets, where it cannot be a block; give those that style too");
            }
        }
    }

    private bool Changes(Node node) => node is not ScalarNode && BecomesBlock(node) != node.IsBlockCollection;

    // Only brackets can say that a collection is empty.
    private bool BecomesBlock(Node node)
    {
        if (!styles.TryGetValue(node, out ValueStyle style))
        {
            return node.IsBlockCollection;
        }

        return style == ValueStyle.Plain && (node.IsBlockCollection || !node.Children.IsEmpty);
    }

    private void Rewrite(Node collection)
    {
        entries.RefuseTemplateIn(collection);
        SourceSpan span = collection.Span;
        bool isOwnDocument = collection.Is(YamlStyle.Root) && _source.StartsLine(span.Start);
        int start = isOwnDocument ? _source.LineStart(span.Start) : entries.PropertiesOf(collection).End;

        YamlOutline outline = new YamlOutlineReader(entries, BecomesBlock).Read(collection, start);
        YamlOutlineWriter writer = new(entries, _source.NewLineAt(span.End));
        string text = isOwnDocument ? writer.Document(outline) : writer.AfterHead(outline);
        entries.Context.Replace(start, _source.LineEnd(span.End), text);
    }
}
