namespace DataSelect.Tests;

public sealed class RoundTripTests
{
    [Theory]
    [MemberData(nameof(FormatProfiles.Names), MemberType = typeof(FormatProfiles))]
    public void WhatIsWrittenReadsBackTheSame(string name) => Data.ForSeeds(1000, random =>
    {
        FormatProfile profile = FormatProfiles.Get(name);
        DataDocument document = Data.Parse("json", "{}");
        Node root = document.Root = profile.Root(random);

        string text = document.ToText(profile.Format, random.Pick(new WriteOptions(), new WriteOptions(), new() { Compact = true }, new() { Indent = 4 }));

        // Comparing the JSON compares the order of the keys and the digits as well.
        Node read = Explained(() => DataFile.Parse(text, profile.Format, new LoadOptions { Strict = true }).Root, text);
        Assert.True(Data.Compact(root) == Data.Compact(read), $"wrote {Data.Compact(root)}\nas {JsonText.Quote(text)}\nand read {Data.Compact(read)}");
    });

    private static Node Explained(Func<Node> read, string text)
    {
        try
        {
            return read();
        }
        catch (DataSelectException error)
        {
            throw new Xunit.Sdk.XunitException($"{error.Message} in {JsonText.Quote(text)}");
        }
    }
}
