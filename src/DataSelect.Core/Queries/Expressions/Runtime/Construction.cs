namespace DataSelect.Expressions;

/// <summary>Builds the filters that make lists, maps and strings.</summary>
internal static class Construction
{
    public static Filter List(Filter items) => Filter.Single((input, scope) => new ListNode(items.Collect(input.Value, scope)));

    /// <param name="entries">Keys and values in turn.</param>
    public static Filter Map(IReadOnlyList<Filter> entries)
    {
        string?[] names = [.. entries.Where((_, i) => i % 2 == 0).Select(key => key.Constant is { IsText: true } name ? name.Text : null)];
        if (!names.Contains(null) && MapKeys.IfDistinct(names!) is { } shape)
        {
            return Flow.ForEachValue(
                [.. entries.Where((_, i) => i % 2 == 1)],
                singles => Filter.Single((input, scope) => Flow.Values(singles, input, scope) is { } values ? new MapNode(shape, values) : null));
        }

        return Flow.ForEachValue(entries, singles => Filter.Single((input, scope) => Flow.Values(singles, input, scope) is { } values
            ? MapNode.Create(values.Chunk(2).Select(entry => KeyValuePair.Create(entry[0].AsKey(), entry[1])))
            : null));
    }

    /// <param name="parts">Filters that give strings. As in jq, the last one varies most slowly.</param>
    public static Filter Text(List<Filter> parts) => parts is [Filter only] ? only : Flow.ForEachValue([.. Enumerable.Reverse(parts)], singles => Filter.Single((input, scope) =>
        Flow.Values(singles, input, scope) is { } values ? Node.FromString(string.Concat(Enumerable.Reverse(values).Select(value => value.Text))) : null));
}
