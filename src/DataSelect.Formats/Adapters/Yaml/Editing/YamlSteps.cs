namespace DataSelect.Formats;

/// <summary>How much deeper than their keys the maps and the lists of a text stand; null where it has none.</summary>
internal sealed record YamlSteps(int? Map, int? List)
{
    public static YamlSteps Of(EditContext text)
    {
        int? list = Find(text, NodeKind.List);
        int? map = Find(text, NodeKind.Map);

        // A list may stand in the column of its key, but a map may not.
        if (list is int step)
        {
            map ??= step > 0 ? step : YamlWriter.DefaultStep;
        }

        return new YamlSteps(map, list);
    }

    /// <summary>How much deeper than its key a block collection stands, or null if it has no key.</summary>
    public static int? Under(SourceText source, Node node)
    {
        if (node.Hints != NodeHints.None || !node.IsBlockCollection)
        {
            return null;
        }

        if (node.Is(YamlStyle.AfterDash | YamlStyle.Root) || !source.StartsLine(node.Span.Start))
        {
            return null;
        }

        return source.Column(node.Span.Start) - YamlText.EntryIndent(source, node);
    }

    /// <summary>The step here for a collection that had another one elsewhere, or null if nothing tells.</summary>
    public int? For(Node collection, int? oldStep)
    {
        if (collection is MapNode)
        {
            return Map;
        }

        bool stoodInKeyColumn = oldStep == 0;
        return stoodInKeyColumn ? List : List ?? Map;
    }

    private static int? Find(EditContext text, NodeKind kind)
    {
        Node? sample = text.Root.FirstBelow(node => node.Kind == kind && Under(text.Source, node) is not null);
        return sample is null ? null : Under(text.Source, sample);
    }
}
