namespace DataSelect.Tests;

/// <summary>The formats that go through the property tests. A profile that needs much code has its own file.</summary>
internal static class FormatProfiles
{
    private static readonly FormatProfile[] All =
    [
        Json(),
        JsonLines(),
        Yaml(),
        TomlProfile.Create(),
        XmlProfile.Create(),
        TableProfile.Create(CsvFormat.Default),
        TableProfile.Create(CsvFormat.Tsv),
        Env(),
        IniProfile.Create(),
        Properties(),
        HclProfile.Create(),
        Logfmt(),
        Headers(),
        Text(),
    ];

    public static TheoryData<string> Names => NamesOf(All);

    public static TheoryData<string> EditableNames => NamesOf(All.Where(profile => profile.Entry is not null));

    public static FormatProfile Get(string name) => All.Single(profile => profile.Format.Name == name);

    private static TheoryData<string> NamesOf(IEnumerable<FormatProfile> profiles) =>
        [.. profiles.Select(profile => profile.Format.Name)];

    private static FormatProfile Json() => new()
    {
        Format = JsonFormat.Default,
        Root = random => new Values(random).Any(depth: 4),
        Document = random => new JsonSamples(random).Document(),
        Entry = (random, _) => new Values(random).Any(depth: 2),
    };

    private static FormatProfile JsonLines() => new()
    {
        Format = JsonLinesFormat.Default,
        Root = random =>
        {
            Values values = new(random);
            return values.List(() => values.Any(depth: 3));
        },
        Document = random => new JsonSamples(random).Lines(),
        Entry = (random, _) => new Values(random).Any(depth: 2),
    };

    private static FormatProfile Yaml() => new()
    {
        Format = YamlFormat.Default,
        Root = random => new Values(random).Any(depth: 4),
        Document = random => new YamlSamples(random).Stream(),
        Entry = (random, _) => new Values(random).Any(depth: 2),
    };

    private static FormatProfile Env() => new()
    {
        Format = EnvFormat.Default,
        Root = random => Values.WithPlainKeys(random).MapOfText(),
        Document = random => new LineSamples(random).Env(),
        Entry = (random, _) => new Values(random).Text(),
    };

    private static FormatProfile Properties() => new()
    {
        Format = PropertiesFormat.Default,
        Root = random => new Values(random).MapOfText(),
        Document = random => new LineSamples(random).Properties(),
        Entry = (random, _) => new Values(random).Text(),
    };

    private static FormatProfile Logfmt() => new()
    {
        Format = LogfmtFormat.Default,
        Root = random =>
        {
            Values values = Values.WithPlainKeys(random);
            return values.List(() => values.MapOfText(least: 1));
        },
        Document = random => new LineSamples(random).Logfmt(),
    };

    private static FormatProfile Headers() => new()
    {
        Format = HeadersFormat.Default,
        Root = random => Values.WithPlainKeys(random).Map(() => HeaderValue(random)),
        Document = random => new LineSamples(random).Headers(),
    };

    private static Node HeaderValue(Random random)
    {
        Values values = new(random);
        Node TrimmedLine() => values.Line().Trim(' ', '\t');

        bool isRepeated = random.OneIn(3);
        return isRepeated ? values.List(TrimmedLine, least: 2) : TrimmedLine();
    }

    private static FormatProfile Text() => new()
    {
        Format = TextFormat.Default,
        Root = random =>
        {
            Values values = new(random);
            return values.List(() => values.Line().TrimStart('\uFEFF'));
        },
        Document = random => new LineSamples(random).Env(),
    };
}
