namespace DataSelect.Formats;

/// <summary>Whether the lists, or the maps, among some written values stand on one line or on several.</summary>
internal static class ValueShape
{
    /// <summary>The last of this kind, if all of the kind that have entries agree in that; else null.</summary>
    public static Node? ModelAmong(IEnumerable<Node> values, NodeKind kind)
    {
        Node? model = null;
        foreach (Node value in values)
        {
            if (value.Kind != kind || value.Children.IsEmpty)
            {
                continue;
            }

            if (model is not null && IsSpread(model) != IsSpread(value))
            {
                return null;
            }

            model = value;
        }

        return model;
    }

    /// <summary>Whether the entries of a written container start below its opening bracket.</summary>
    public static bool IsSpread(Node container) =>
        container.Children is [Node first, ..] && container.Span.Source!.StartsLine(first.Span.EntryStart);
}
