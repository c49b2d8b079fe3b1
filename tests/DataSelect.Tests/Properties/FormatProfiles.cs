namespace DataSelect.Tests;

internal static class FormatProfiles
{
    private static readonly FormatProfile[] All =
    [
        new()
        {
            Format = JsonFormat.Default,
            Root = random => new Values(random).Any(4),
            Document = random => new JsonSamples(random).Document(),
            Entry = (random, _) => new Values(random).Any(2),
        },
        new()
        {
            Format = JsonLinesFormat.Default,
            Root = random => new Values(random).List(() => new Values(random).Any(3)),
            Document = random => new JsonSamples(random).Lines(),
            Entry = (random, _) => new Values(random).Any(2),
        },
        new()
        {
            Format = YamlFormat.Default,
            Root = random => new Values(random).Any(4),
            Document = random => new YamlSamples(random).Stream(),
            Entry = (random, _) => new Values(random).Any(2),
        },
        new()
        {
            Format = TomlFormat.Default,
            Root = random => new Values(random).Map(() => new Values(random) { HasNulls = false }.Any(4)),
            Document = random => new TomlSamples(random).Document(),
            Entry = (random, path) => new Values(random) { HasNulls = false } is var values && path.Key is null ? values.Map(() => values.Any(1)) : values.Any(2),
        },
        new()
        {
            Format = XmlFormat.Default,
            Root = random => MapNode.Empty.With("root", Element(random, 3)),
            Document = random => new XmlSamples(random).Document(),
            Entry = (random, path) => path.Key is ['-' or '#', ..] ? "t" + Strings(random).Text() + "t" : Element(random, 1),
            TakesEntries = match => match.Node is not ScalarNode && match.Path.Parent is not null,
            IsEditable = match => match.Path.Parent?.Parent is not null && match.Path.Key != "-xmlns:p",
            Restores = container => container is ListNode || ((MapNode)container).Any(entry => entry.Key is not ['-' or '#', ..]),
            Blur = BlurElements,
            MovesKeys = false,
        },
        Table(CsvFormat.Default),
        Table(CsvFormat.Tsv),
        new()
        {
            Format = EnvFormat.Default,
            Root = random => Strings(random).Map(() => Strings(random).Text()),
            Document = random => new LineSamples(random).Env(),
            Entry = (random, _) => Strings(random).Text(),
        },
        new()
        {
            Format = IniFormat.Default,
            Root = random => MapNode.Create([.. Lines(random).Map(() => IniValue(random)), .. Lines(random).Map(() => Lines(random).Map(() => IniValue(random))).Select(section => KeyValuePair.Create("s" + section.Key, section.Value))]),
            Document = random => new LineSamples(random).Ini(),
            Entry = (random, path) => path.Parent!.Parent is null && random.OneIn(2) ? Lines(random).Map(() => IniValue(random)) : IniValue(random),
        },
        new()
        {
            Format = PropertiesFormat.Default,
            Root = random => new Values(random).Map(() => Strings(random).Text()),
            Document = random => new LineSamples(random).Properties(),
            Entry = (random, _) => Strings(random).Text(),
        },
        new()
        {
            Format = HclFormat.Default,
            Root = random => Strings(random).Map(() => new Values(random).Any(3)),
            Document = random => new HclSamples(random).Document(),
            Entry = (random, _) => new Values(random) { HasOddKeys = false }.Any(2),
            TakesEntries = match => match.Node is not ScalarNode && !HclSamples.GroupsBlocks(match.Path),
            IsEditable = match => match.Path.Parent is { } parent && !HclSamples.GroupsBlocks(parent),
            Restores = container => container.Span is { Source: { } source } span && (span.Start == 0 || source[span.Start] == '[' || source.LineEnd(span.Start) < span.End),
        },
        new()
        {
            Format = LogfmtFormat.Default,
            Root = random => Strings(random).List(() => Strings(random).Map(() => Strings(random).Text(), least: 1)),
            Document = random => new LineSamples(random).Logfmt(),
        },
        new()
        {
            Format = HeadersFormat.Default,
            Root = random => Strings(random).Map(() => random.OneIn(3) ? Strings(random).List(() => Lines(random).Text().Trim(' ', '\t'), least: 2) : Lines(random).Text().Trim(' ', '\t')),
            Document = random => new LineSamples(random).Headers(),
        },
        new()
        {
            Format = TextFormat.Default,
            Root = random => Strings(random).List(() => Lines(random).Text().TrimStart('\uFEFF')),
            Document = random => new LineSamples(random).Env(),
        },
    ];

    public static TheoryData<string> Names => [.. All.Select(profile => profile.Format.Name)];

    public static TheoryData<string> EditableNames => [.. All.Where(profile => profile.Entry is not null).Select(profile => profile.Format.Name)];

    public static FormatProfile Get(string name) => All.Single(profile => profile.Format.Name == name);

    private static Values Strings(Random random) => new(random) { HasOnlyText = true, HasOddKeys = false };

    private static Values Lines(Random random) => new(random) { HasOnlyText = true, HasOddKeys = false, Tame = text => text.Replace('\n', 'n').Replace('\r', 'r') };

    private static string IniValue(Random random) => random.OneIn(8) ? "first ; 1\n\nsecond = 2" : Lines(random).Text();

    private static FormatProfile Table(CsvFormat format) => new()
    {
        Format = format with { GuardFormulas = false },
        Root = random => Strings(random).Map(() => "", least: 1) is var columns
            ? Strings(random).List(() => columns.ChangeValues((_, _) => Strings(random).Text()))
            : Node.Null,
        Document = random => new LineSamples(random).Table(format.Name == "tsv" ? '\t' : random.Pick(',', ',', ';', '|')),
        Entry = (random, path) => path.Key is null ? MapNode.Empty.With("c0", "t" + Strings(random).Text()) : Strings(random).Text(),
        Blur = rows => ListNode.Create(((ListNode)rows).Select(row => MapNode.Create(((MapNode)row).Where(cell => cell.Value.ToString().Length > 0)))),
        Restores = container => container is ListNode,
        MovesKeys = false,
    };

    private static Node Element(Random random, int depth)
    {
        if (depth == 0 || random.OneIn(2))
        {
            return Strings(random).Text();
        }

        MapNode attributes = MapNode.Create(Strings(random).Map(() => Strings(random).Text()).Select(entry => KeyValuePair.Create("-" + entry.Key, entry.Value)));
        MapNode children = Strings(random).Map(() => random.OneIn(3) ? Strings(random).List(() => Element(random, depth - 1), least: 2) : Element(random, depth - 1), least: 1);
        return MapNode.Create([.. attributes, .. random.OneIn(4) ? MapNode.Empty.With("#text", "t" + Strings(random).Text()) : MapNode.Empty, .. children]);
    }

    private static Node BlurElements(Node node) => node switch
    {
        ListNode { Count: 1 } list => BlurElements(list[0]),
        ListNode list => list.ChangeItems(BlurElements),
        MapNode map when map.GetValueOrDefault("#text")?.ToString() == "" => BlurElements(map.Without("#text")),
        MapNode { Count: 0 } => "",
        MapNode { Keys: ["#text"] } map => map.Values[0],
        MapNode map => map.ChangeValues((_, value) => BlurElements(value)),
        _ => node,
    };
}
