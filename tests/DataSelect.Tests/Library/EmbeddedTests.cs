namespace DataSelect.Tests;

public sealed class EmbeddedTests
{
    private const string Text = "app: |\n  [pool]\n  size = 5 # at most\n";

    [Fact]
    public void ADocumentGivesItsFormatsToSelectors()
    {
        DataDocument document = Data.Parse("yaml", Text);

        document.Put("app[@toml].pool.size", 6);
        document.Put(Selector.Parse("app[@toml].pool.idle"), 1);

        Assert.Equal(6, document.Get<int>(Selector.Parse("app[@toml].pool.size")));
        Assert.Equal("at most", document.GetComment("app[@toml].pool.size"));
        Assert.Equal("app: |\n  [pool]\n  size = 6 # at most\n  idle = 1\n", document.ToText());
    }

    [Fact]
    public void ASelectorAloneNeedsFormats()
    {
        Node root = Data.Parse("yaml", Text).Root;
        Selector selector = Selector.Parse("APP[@toml].pool.size");

        Assert.Throws<DataFormatException>(() => selector.IgnoringCase().Select(root).ToList());
        Assert.Single(selector.WithFormats(DataFile.Formats).IgnoringCase().Select(root));
    }

    [Fact]
    public void AMatchKnowsItsFormatAndItsPlaceInTheFile()
    {
        SelectorMatch match = Data.Parse("yaml", Text).Select("app[@toml].pool.size").Single();

        Assert.Equal("toml", match.Path.EmbeddedFormat?.Name);
        Assert.Equal((3, 10), (match.Location.Line, match.Location.Column));
    }

    [Fact]
    public void APathThatWasFoundEarlierUndoesNoLaterEdit()
    {
        DataDocument document = Data.Parse("yaml", Text);
        NodePath path = document.Select("app[@toml].pool.size").Single().Path;

        document.Put("app[@toml].pool.size", 6);
        document.SetComment([path], "new");

        Assert.Equal("app: |\n  [pool]\n  size = 6 # new\n", document.ToText());
    }

    [Fact]
    public void WarningsFromInsideReachTheDocument()
    {
        DataDocument document = Data.Parse("yaml", "a: !Ref q\n" + Text);

        document.Copy("a", "app[@toml].pool.a");

        Assert.Contains("!Ref", Assert.Single(document.Warnings).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void AnEditedStringStaysWithinTheLimit()
    {
        LoadOptions options = new() { Limits = new Limits { MaxDocumentBytes = 100 } };
        DataDocument document = DataFile.Parse(Text, YamlFormat.Default, options);

        Assert.Throws<LimitException>(() => document.Put("app[@toml].long", new string('x', 100)));
    }
}
