namespace DataSelect.Tests;

/// <summary>What the command does for XML, CSV and HCL, a program can do too.</summary>
public sealed class MarkupTests
{
    [Fact]
    public void PairsThatAreAddedToAPropertyListBeforeOneSaveStayPairs()
    {
        DataDocument document = DataFile.Parse("<dict><key>A</key><string>1</string></dict>", XmlFormat.Default);

        document.Put("dict.key[]", "B");
        document.Put("dict.string[]", "2");
        document.Put("dict.key[]", "C");
        document.Put("dict.string[]", "3");

        Assert.Equal(
            "<dict><key>A</key><string>1</string><key>B</key><string>2</string><key>C</key><string>3</string></dict>",
            document.ToText());
    }

    [Fact]
    public void AFragmentUsesThePrefixesOfItsNewDocument()
    {
        DataDocument document = DataFile.Parse("<r xmlns:p='urn:p'><a/></r>", XmlFormat.Default);
        const string Fragment = "<a p:n='1'/>";

        document.Put("r.a[]", DataFile.Parse(Fragment, XmlFormat.Default with { IsFragment = true }).Root);

        Assert.Equal("<r xmlns:p='urn:p'><a/><a p:n='1'/></r>", document.ToText());
        Assert.Throws<DataFormatException>(() => DataFile.Parse(Fragment, XmlFormat.Default));
    }

    [Fact]
    public void AnEditedTableGetsTheOutputDelimiter()
    {
        DataDocument table = DataFile.Parse("a;b\r\n1,5;2\r\n", CsvFormat.Default with { OutputDelimiter = ',' });

        table.Put("[0].b", 3);

        Assert.Equal("a,b\r\n\"1,5\",3\r\n", table.ToText());
    }

    [Fact]
    public void AnOutputDelimiterThatCouldNotBeReadBackIsRefused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => CsvFormat.Default with { OutputDelimiter = '"' });

    [Fact]
    public void ABlockThatIsAddedAndDeletedBeforeOneSaveLeavesNoTrace()
    {
        const string Text = "rule {\n  port = 1\n}\n";
        DataDocument document = DataFile.Parse(Text, HclFormat.Default);

        document.Put("rule[].port", 2);
        Assert.Equal(2, document.Get<int>("rule[1].port"));
        document.Delete("rule.(port=2)");

        Assert.Equal(Text, document.ToText());
    }
}
