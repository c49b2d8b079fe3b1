namespace DataSelect.Tests;

internal static class XmlProfile
{
    private const string TextKey = "#text";

    public static FormatProfile Create() => new()
    {
        Format = XmlFormat.Default,
        Root = random => MapNode.Empty.With("root", Element(random, depth: 3)),
        Document = random => new XmlSamples(random).Document(),
        Entry = Entry,
        TakesEntries = match => match.Node is not ScalarNode && match.Path.Parent is not null,
        IsEditable = IsEditable,
        Restores = container => container is ListNode || HasChildElement((MapNode)container),
        Blur = Blur,
        MovesKeys = false,
    };

    private static bool IsAttributeOrText(string? key) => key is ['-' or '#', ..];

    private static bool HasChildElement(MapNode element) => element.Any(entry => !IsAttributeOrText(entry.Key));

    private static bool IsEditable(SelectorMatch match)
    {
        bool isInsideRootElement = match.Path.Parent?.Parent is not null;
        bool declaresPrefix = match.Path.Key == "-xmlns:p";
        bool takesOnlyTwoWords = match.Path.Key == "-xml:space";
        return isInsideRootElement && !declaresPrefix && !takesOnlyTwoWords;
    }

    private static Node Entry(Random random, NodePath path)
    {
        if (IsAttributeOrText(path.Key))
        {
            return "t" + new Values(random).Text() + "t";
        }

        return Element(random, depth: 1);
    }

    private static Node Element(Random random, int depth)
    {
        Values values = Values.WithPlainKeys(random);
        if (depth == 0 || random.OneIn(2))
        {
            return values.Text();
        }

        MapNode element = MapNode.Empty;
        foreach ((string name, Node value) in values.MapOfText())
        {
            element = element.With("-" + name, value);
        }

        MapNode children = values.Map(() => ElementsOfOneName(random, depth - 1), least: 1);
        if (random.OneIn(4))
        {
            element = element.With(TextKey, "t" + values.Text());
        }

        return MapNode.Create([.. element, .. children]);
    }

    private static Node ElementsOfOneName(Random random, int depth)
    {
        if (random.OneIn(3))
        {
            return new Values(random).List(() => Element(random, depth), least: 2);
        }

        return Element(random, depth);
    }

    private static Node Blur(Node node) => node switch
    {
        ListNode { Count: 1 } list => Blur(list[0]),
        ListNode list => list.ChangeItems(Blur),
        MapNode map when map.GetValueOrDefault(TextKey)?.ToString() == "" => Blur(map.Without(TextKey)),
        MapNode { Count: 0 } => "",
        MapNode { Keys: [TextKey] } map => map.Values[0],
        MapNode map => map.ChangeValues((_, value) => Blur(value)),
        _ => node,
    };
}
