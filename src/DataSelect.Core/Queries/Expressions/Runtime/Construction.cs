namespace DataSelect.Expressions;

/// <summary>One <c>key: value</c> of an object that an expression builds.</summary>
internal sealed record EntryFilters(Filter Key, Filter Value);

/// <summary>Builds the filters that make lists, maps and strings.</summary>
internal static class Construction
{
    public static Filter List(Filter items) =>
        Filter.Single((input, scope) => new ListNode(items.Collect(input.Value, scope)));

    public static Filter Map(IReadOnlyList<EntryFilters> entries)
    {
        // Keys that are known beforehand are shared by all the maps that the filter makes.
        if (FixedKeys(entries) is { } keys)
        {
            Filter[] values = [.. entries.Select(entry => entry.Value)];
            return Operands.ForEachValue(values, singles => MapWithFixedKeys(keys, singles));
        }

        Filter[] keysAndValues = [.. entries.SelectMany(entry => new[] { entry.Key, entry.Value })];
        return Operands.ForEachValue(keysAndValues, MapWithComputedKeys);
    }

    /// <summary>Joins the strings that some filters give. As in jq, the last one varies most slowly.</summary>
    public static Filter Text(List<Filter> parts)
    {
        if (parts is [Filter only])
        {
            return only;
        }

        return Operands.ForEachValue([.. Enumerable.Reverse(parts)], TextFromLastToFirst);
    }

    /// <summary>The input as a string in some format, such as <c>@base64</c>.</summary>
    public static Filter Encoded(Func<Node, string> encode) =>
        Filter.Single((input, _) => Node.FromString(encode(input.Value)));

    // Null unless every key is a literal string, and no two are the same.
    private static MapKeys? FixedKeys(IReadOnlyList<EntryFilters> entries)
    {
        string[] names = new string[entries.Count];
        for (int i = 0; i < names.Length; i++)
        {
            if (entries[i].Key.Constant is not { IsText: true } name)
            {
                return null;
            }

            names[i] = name.Text;
        }

        return MapKeys.IfDistinct(names);
    }

    private static Filter MapWithFixedKeys(MapKeys keys, Filter[] singles)
    {
        return Filter.Single((input, scope) =>
        {
            if (Operands.Values(singles, input, scope) is not { } values)
            {
                return Item.None;
            }

            return new MapNode(keys, values);
        });
    }

    private static Filter MapWithComputedKeys(Filter[] singles)
    {
        return Filter.Single((input, scope) =>
        {
            if (Operands.Values(singles, input, scope) is not { } keysAndValues)
            {
                return Item.None;
            }

            return MapNode.Create(PairUp(keysAndValues));
        });
    }

    private static IEnumerable<KeyValuePair<string, Node>> PairUp(Node[] keysAndValues)
    {
        for (int i = 0; i < keysAndValues.Length; i += 2)
        {
            yield return KeyValuePair.Create(keysAndValues[i].AsKey(), keysAndValues[i + 1]);
        }
    }

    private static Filter TextFromLastToFirst(Filter[] singles)
    {
        return Filter.Single((input, scope) =>
        {
            if (Operands.Values(singles, input, scope) is not { } parts)
            {
                return Item.None;
            }

            return Node.FromString(string.Concat(Enumerable.Reverse(parts).Select(part => part.Text)));
        });
    }
}
