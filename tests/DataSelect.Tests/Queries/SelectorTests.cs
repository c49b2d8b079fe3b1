namespace DataSelect.Tests;

public sealed class SelectorTests
{
    [Theory]
    [InlineData("list[", "list[0] list[1]")]
    [InlineData("list.[", "list.[0] list.[1]")]
    [InlineData("map.\"a.", "map.\"a.b\"")]
    public void CompletesIndexesAndQuotedKeys(string typed, string expected)
    {
        Node root = Data.Json("""{"list":[1,2],"map":{"a.b":1,"c":2}}""");

        Assert.Equal(expected, string.Join(' ', NodePaths.Complete(root, typed)));
    }

    [Fact]
    public void NotFoundNamesTheWholeSelectorWhenNoStepFails()
    {
        NotFoundException error = Selector.Parse("a").NotFound(Data.Json("""{"a":1}"""));

        Assert.Equal("nothing matches a", error.Reason);
    }
}
