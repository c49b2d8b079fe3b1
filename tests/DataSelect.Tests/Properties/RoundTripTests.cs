using Xunit.Sdk;

namespace DataSelect.Tests;

public sealed class RoundTripTests
{
    // The default is listed twice so that it comes up twice as often.
    private static readonly WriteOptions[] Layouts = [new(), new(), new() { Compact = true }, new() { Indent = 4 }];

    [Theory]
    [MemberData(nameof(FormatProfiles.Names), MemberType = typeof(FormatProfiles))]
    public void WhatIsWrittenReadsBackTheSame(string name) => Data.ForSeeds(1000, random =>
    {
        FormatProfile profile = FormatProfiles.Get(name);
        Node root = profile.Root(random);
        DataDocument document = Data.Parse("json", "{}");
        document.Root = root;

        string text = document.ToText(profile.Format, random.Pick(Layouts));

        // Comparing the JSON compares the order of the keys and the digits as well.
        string written = Data.Compact(root);
        string read = Data.Compact(ReadStrictly(text, profile.Format));
        Assert.True(written == read, $"wrote {written}\nas {JsonText.Quote(text)}\nand read {read}");
    });

    private static Node ReadStrictly(string text, IDataFormat format)
    {
        try
        {
            return DataFile.Parse(text, format, new LoadOptions { Strict = true }).Root;
        }
        catch (DataSelectException error)
        {
            throw new XunitException($"{error.Message} in {JsonText.Quote(text)}");
        }
    }
}
