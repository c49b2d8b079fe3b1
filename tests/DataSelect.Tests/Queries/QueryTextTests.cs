namespace DataSelect.Tests;

public sealed class QueryTextTests
{
    [Fact]
    public void AQueryPrintsAsItWasWritten()
    {
        Assert.Equal("a[0].( b = 1 )", Selector.Parse("a[0].( b = 1 )").ToString());
        Assert.Equal(".a  | length", JqExpression.Parse(".a  | length").ToString());
        Assert.Equal("x {{- .a }}", Template.Parse("x {{- .a }}").ToString());
    }
}
