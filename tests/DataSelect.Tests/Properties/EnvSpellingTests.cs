namespace DataSelect.Tests;

public sealed class EnvSpellingTests
{
    private static readonly string[] Pieces =
        ["a", " ", "\n", "'", "\"", "`", "\\", "#", "$", "$(a)", "${OTHER}", "$OTHER", "{", "}", ":-", "é"];

    [Fact]
    public void OnlyTheOldReferenceIsLiveAfterAnEdit() => Data.ForSeeds(1000, random =>
    {
        string before = Text(random);
        string after = Text(random);
        DataDocument document = Data.Parse("env", $"HOST=db\nURL={random.Pick("$HOST", "\"${HOST}/x\"")}\n");

        document.Put("URL", before + "${HOST}" + after);

        string edited = document.ToText();
        string sorted = Data.Parse("env", edited).ToText(EnvFormat.Default, new WriteOptions { SortKeys = true });
        Assert.Equal(before + "db" + after, Expanded(edited));
        Assert.Equal(before + "db" + after, Expanded(sorted));
    });

    [Fact]
    public void DockerGetsEveryLineAsItIs() => Data.ForSeeds(300, random =>
    {
        string value = Text(random).Replace('\n', '\t');
        DataDocument document = DataFile.Parse("A='x' # y\n", EnvFormat.Default with { Dialect = EnvDialect.Docker });

        document.Put("A", value);
        document.Put("B", value);

        Assert.Equal($"A={value}\nB={value}\n", document.ToText());
        Assert.Empty(document.Warnings);
    });

    private static string Text(Random random) => string.Concat(random.GetItems(Pieces, random.Next(5)));

    private static string Expanded(string text) =>
        DataFile.Parse(text, EnvFormat.Default with { Expand = true }).Get<string>("URL");
}
