namespace DataSelect.Tests;

internal static class TomlProfile
{
    public static FormatProfile Create() => new()
    {
        Format = TomlFormat.Default,
        Root = Root,
        Document = random => new TomlSamples(random).Document(),
        Entry = Entry,
    };

    private static MapNode Root(Random random)
    {
        Values values = new(random) { HasNulls = false };
        return values.Map(() => values.Any(depth: 4));
    }

    private static Node Entry(Random random, NodePath path)
    {
        Values values = new(random) { HasNulls = false };

        // The list may be an array of tables, so an item is always a map.
        bool isListItem = path.Key is null;
        if (isListItem)
        {
            return values.Map(() => values.Any(depth: 1));
        }

        return values.Any(depth: 2);
    }
}
