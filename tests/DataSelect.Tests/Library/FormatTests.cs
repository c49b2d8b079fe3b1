using DataSelect.Plugins;

namespace DataSelect.Tests;

public sealed class FormatTests
{
    [Theory]
    [InlineData('"')]
    [InlineData('\n')]
    [InlineData('§')]
    public void CsvRefusesADelimiterThatItCouldNotReadBack(char delimiter)
    {
        ArgumentOutOfRangeException error =
            Assert.Throws<ArgumentOutOfRangeException>(() => CsvFormat.Default with { Delimiter = delimiter });

        Assert.Equal("The delimiter must be ASCII, and no quote or line end. (Parameter 'value')", error.Message);
    }

    [Fact]
    public void ANodeMadeInCodeHasNoComments()
    {
        IDataFormat yaml = YamlFormat.Default;
        Node node = Node.FromString("new");

        Assert.Null(yaml.Comments!.GetLineComment(node));
        Assert.Null(yaml.Comments.GetHeadComment(node));
    }

    [Theory]
    [InlineData("a: 1 # one\n")]
    [InlineData("<a>1</a> <!-- one -->\n")]
    public void ANodeMadeInCodeCannotTakeAComment(string text)
    {
        ParsedText parsed = ParsedText.Read(new SourceText(text), DataFile.Parse(text).Format);

        EditException error = Assert.Throws<EditException>(() => parsed.SetComments([Node.FromString("new")], "note"));

        Assert.Equal(
            "this comment cannot stand here: the entry has no line of its own, or the text would end the comment",
            error.Message);
    }
}
