namespace DataSelect.Tests;

/// <summary>An edit inside a string leaves the spelling of the rest alone.</summary>
public sealed class StringEditTests
{
    private const string Marker = "MARK";

    private static readonly string[] Insertions =
        ["", " ", "  ", "\n", "\t", "\\", "\"", "'", "u0041", "]]", ">", "&", "#", "=", "$", "{", "😁", "new "];

    private static readonly Dictionary<string, Sample> Samples = new()
    {
        ["json"] = new("json", "{\"a\": \"", "\"}", [@"\u00e9", @"\/", @"\ud83d\ude00", @"\\", "\\\"", @"\n"]),
        ["toml"] = new("toml", "a = \"", "\"\n", [@"\u00e9", @"\U0001F600", @"\\", "\t", @"\t"]),
        ["toml lines"] = new("toml", "a = \"\"\"\n", "\"\"\"\n", [@"\u00e9", "\\\n  w", "\n", "\"w", @"\\"]),
        ["yaml"] = new("yaml", "a: \"\\x41", "\"\n", [@"\_", "\\\n  \\ ", "\\\n  w", "\n  w", "\n\n  w", @"\n"]),
        ["hcl"] = new("hcl", "a = \"", "\"\n", [@"\u00e9", @"\U0001F600", @"\\", "$${w}", @"\u0024"]),
        ["properties"] = new("properties", "a = ", "\n", [@"\u00e9", @"\:", @"\ ", "\\\n  w", @"\\", "="]),
        ["xml"] = new("xml", "<a>", "</a>", ["&#160;", "&quot;", "&#x1F600;", "w>", "]", "&amp;", "\n"]),
        ["xml attribute"] = new("xml", "<a b='", "'/>", ["&#160;", "&quot;", ">", "&#10;", "\n  "], "a.-b"),
    };

    public static TheoryData<string> Names => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void OnlyTheEditedWordChanges(string name) => Data.ForSeeds(300, random =>
    {
        Sample sample = Samples[name];
        string original = sample.Text(random);
        DataDocument document = Data.Parse(sample.Format, original);
        string word = random.Pick("other", "MARKS", "REMARK", "two words");

        document.Put(sample.Path, document.Get<string>(sample.Path).Replace(Marker, word, StringComparison.Ordinal));

        Assert.Equal(original.Replace(Marker, word, StringComparison.Ordinal), document.ToText());
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void AnyEditReadsBack(string name) => Data.ForSeeds(1000, random =>
    {
        Sample sample = Samples[name];
        DataDocument document = Data.Parse(sample.Format, sample.Text(random));
        List<string> letters = [.. document.Get<string>(sample.Path).EnumerateRunes().Select(rune => rune.ToString())];
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int start = random.Next(letters.Count + 1);
            letters.RemoveRange(start, random.Next(Math.Min(4, letters.Count - start) + 1));
            letters.Insert(start, random.Pick(Insertions));
        }

        string edited = string.Concat(letters);
        document.Put(sample.Path, edited);

        Assert.Equal(edited, Data.Parse(sample.Format, document.ToText()).Get<string>(sample.Path));
    });

    private sealed record Sample(string Format, string Before, string After, string[] Units, string Path = "a")
    {
        public string Text(Random random)
        {
            string text = $"{Before}start{Stretch(random)} {Marker} {Stretch(random)}end{After}";
            return text.Replace("\n", random.Pick("\n", "\r\n"), StringComparison.Ordinal);
        }

        private string Stretch(Random random) =>
            string.Concat(Enumerable.Range(0, random.Next(8)).Select(_ => random.Pick([.. Units, " ", "word", "é"])));
    }
}
