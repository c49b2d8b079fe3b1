using DataSelect.Plugins;

namespace DataSelect.Tests;

/// <summary>Random keys come and go in a group whose signs line up.</summary>
public sealed class AlignmentTests
{
    private const int LongestKey = 12;

    private static readonly WriteOptions Aligning = new() { Align = true };

    [Theory]
    [InlineData("toml")]
    [InlineData("hcl")]
    [InlineData("ini")]
    [InlineData("properties")]
    public void TheSignsFollowTheLongestKey(string format) => Data.ForSeeds(50, random =>
    {
        string newLine = random.Pick("\n", "\r\n");
        string[] keys = [.. "abcd".Select(letter => new string(letter, random.Next(1, LongestKey)))];
        string original = Aligned(keys[..^1], newLine);

        ParsedText text = ParsedText.Read(new SourceText(original), Data.Format(format));
        ParsedText added = text.Edit(((MapNode)text.Root).With(keys[^1], 1), Aligning);
        Assert.Equal(Aligned(keys, newLine), added.Source.ToString());

        string gone = random.Pick(keys);
        ParsedText deleted = added.Edit(((MapNode)added.Root).Without(gone), Aligning);
        Assert.Equal(Aligned([.. keys.Where(key => key != gone)], newLine), deleted.Source.ToString());
    });

    private static string Aligned(string[] keys, string newLine)
    {
        int width = keys.Max(key => key.Length);
        return string.Concat(keys.Select(key => $"{key.PadRight(width)} = 1{newLine}"));
    }
}
