using DataSelect.Plugins;

namespace DataSelect.Tests;

internal static class HclProfile
{
    public static FormatProfile Create() => new()
    {
        Format = HclFormat.Default,
        Root = random => Values.WithPlainKeys(random).Map(() => new Values(random).Any(depth: 3)),
        Document = random => new HclSamples(random).Document(),
        Entry = (random, _) => Values.WithPlainKeys(random).Any(depth: 2),
        TakesEntries = match => match.Node is not ScalarNode && !HclSamples.GroupsBlocks(match.Path),
        IsEditable = match => match.Path.Parent is { } parent && !HclSamples.GroupsBlocks(parent),
        Restores = Restores,
        Blur = Blur,
    };

    // In place of blocks, a list of one is one block, and an empty list is none.
    private static Node Blur(Node node)
    {
        if (node is not MapNode map)
        {
            return node is ListNode list ? list.ChangeItems(Blur) : node;
        }

        string text = map.Span.Source?.Slice(map.Span.Start, map.Span.End) ?? "";
        bool WasBlock(string name) => text.Contains(name + " {", StringComparison.Ordinal);

        foreach ((string name, Node value) in map.Where(entry => WasBlock(entry.Key)))
        {
            map = value switch
            {
                ListNode { Count: 0 } => map.Without(name),
                ListNode and [MapNode only] => map.With(name, only),
                _ => map,
            };
        }

        return map.ChangeValues((_, value) => Blur(value));
    }

    private static bool Restores(Node container)
    {
        SourceSpan span = container.Span;
        if (span.Source is not { } source)
        {
            return false;
        }

        bool isWholeFile = span.Start == 0;
        if (isWholeFile)
        {
            return true;
        }

        bool isList = source[span.Start] == '[';
        bool hasManyLines = source.LineEnd(span.Start) < span.End;
        return isList || hasManyLines;
    }
}
