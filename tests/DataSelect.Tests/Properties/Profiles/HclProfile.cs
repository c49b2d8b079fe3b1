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
    };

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
