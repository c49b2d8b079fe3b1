namespace DataSelect.Tests;

public sealed class JsonPathTests
{
    private const string Sample =
        """{"a":[3,{"b":1,"s":"x😀"},{"b":2.0,"s":"a\nb","t":[]},null],"o":{"k y":true,"b":"1"}"""
        + ""","big":9007199254740993}""";

    [Theory]
    [InlineData("$.o['k y']", "[true]")]
    [InlineData("$ .a [0, -1, 0]", "[3,null,3]")]
    [InlineData("$.a[::-2]", """[null,{"b":1,"s":"x😀"}]""")]
    [InlineData("$.a[1:1:0]", "[]")]
    [InlineData("$.o.*", """[true,"1"]""")]
    [InlineData("$..b", """[1,2.0,"1"]""")]
    [InlineData("$..[0]", "[3]")]
    [InlineData("$.a[?@.b == 2].b", "[2.0]")]
    [InlineData("$.a[?@.b < '2']", "[]")]
    [InlineData("$.a[?@.b <= 2].b", "[1,2.0]")]
    [InlineData("$.a[?@.b <= 1].b", "[1]")]
    [InlineData("$.o[?@ == true]", "[true]")]
    [InlineData("$.a[?@ == null]", "[null]")]
    [InlineData("$.a[?@.x == @.y && !@.b]", "[3,null]")]
    [InlineData("$.a[?(@.t || @.b == 1) && @.b != 1].b", "[2.0]")]
    [InlineData("$.a[?@ == $.a[0]]", "[3]")]
    [InlineData("$[?@ > 9007199254740992]", "[9007199254740993]")]
    [InlineData("$.a[?length(@.s) == 2].b", "[1]")]
    [InlineData("$.a[?count(@.*) == 3].b", "[2.0]")]
    [InlineData("$.a[?value(@..b) == 1].b", "[1]")]
    [InlineData("$.a[?match(@.s, 'x.')].b", "[1]")]
    [InlineData("$.a[?match(@.s, 'a.b')]", "[]")]
    [InlineData(@"$.a[?search(@.s, '\\p{So}')].b", "[1]")]
    [InlineData("$.a[?match(@.s, 'x[😀-😎]')].b", "[1]")]
    [InlineData("$.a[?match(@.s, '[^a]{2}')].b", "[1]")]
    [InlineData(@"$.a[?search(@.s, '\\w')]", "[]")]
    [InlineData("$.a[?search(@.s, '(?:x)')]", "[]")]
    [InlineData("$.a[?match(@.s, '(x|y).')].b", "[1]")]
    [InlineData("$.a[?search(@.s, 'b$')].b", "[2.0]")]
    [InlineData("$.a[?search(@.s, 'a$')]", "[]")]
    [InlineData("$.a[?match(@.s, 'x.)(')]", "[]")]
    [InlineData("$.a[?search(@.s, '[z-a]')]", "[]")]
    [InlineData("$.a[?match(@.s, 'x.{1,20000}')].b", "[1]")]
    [InlineData("$.o[?match(@, 1)]", "[]")]
    public void Selects(string path, string expected)
    {
        IEnumerable<Node> selected = Data.Parse("json", Sample).Select(path).Select(match => match.Node);

        Assert.Equal(expected, ListNode.Create(selected).ToString());
    }

    [Theory]
    [InlineData("$.a ", 4)]
    [InlineData("$.a-b", 4)]
    [InlineData("$[01]", 3)]
    [InlineData("$[9007199254740992]", 3)]
    [InlineData("$['a]", 3)]
    [InlineData("$[?@.* == 1]", 4)]
    [InlineData("$[?length(@)]", 4)]
    [InlineData("$[?count(1) == 1]", 10)]
    [InlineData("$[?match(@, 'a') == true]", 4)]
    [InlineData("$[?@.a == b]", 11)]
    [InlineData("$[?size(@) == 1]", 4)]
    public void RefusesWithTheColumn(string path, int column)
    {
        QuerySyntaxException error = Assert.Throws<QuerySyntaxException>(() => Selector.Parse(path));

        Assert.Equal(column, error.Location.Column);
    }
}
