using System.Text;

namespace DataSelect.Tests;

/// <summary>Random values go into the front matter of random pages, whose bodies must keep their bytes.</summary>
public sealed class FrontMatterTests
{
    private static readonly string[] Lines = ["---", "+++", "...", "", "# Title", "key: value", "é = 1", "  - item"];

    [Theory]
    [InlineData("---\nz: 1\n---\n")]
    [InlineData("---\n...\n")]
    [InlineData("+++\nz = 1\n+++\n")]
    [InlineData("+++\n+++\n")]
    [InlineData("")]
    public void TheValueReadsBackAndTheBodyStays(string head) => Data.ForSeeds(100, random =>
    {
        string newLine = random.Pick("\n", "\r\n");
        string body = "Text" + newLine + RandomLines(random, newLine);
        Encoding encoding = random.Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode);
        byte[] page = [.. encoding.Preamble, .. encoding.GetBytes(head.ReplaceLineEndings(newLine) + body)];
        string value = RandomLines(random, "\n");

        DataDocument document = Load(page);
        document.Put("a", value);
        using MemoryStream saved = new();
        document.WriteTo(saved, new SaveOptions { Style = new WriteOptions { SortKeys = random.OneIn(2) } });

        byte[] bytes = saved.ToArray();
        Assert.Equal(value, Load(bytes).Get<string>("a"));
        Assert.True(bytes.AsSpan().StartsWith(encoding.Preamble));
        Assert.True(bytes.AsSpan().EndsWith(encoding.GetBytes(newLine + body)));
    });

    private static DataDocument Load(byte[] page)
    {
        using MemoryStream stream = new(page);
        return DataFile.Load(stream, new LoadOptions { Name = "page.md" });
    }

    private static string RandomLines(Random random, string newLine) =>
        string.Join(newLine, random.GetItems(Lines, random.Next(5)));
}
