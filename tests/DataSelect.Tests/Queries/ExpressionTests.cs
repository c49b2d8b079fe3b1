namespace DataSelect.Tests;

public sealed class ExpressionTests
{
    /// <summary>In tests/expressions.txt, each program is followed by a line with its results for the input null.</summary>
    public static IEnumerable<object[]> Programs => File.ReadLines(Repository.PathOf("tests/expressions.txt")).Where(line => line is [not '#', ..]).Chunk(2);

    [Theory]
    [MemberData(nameof(Programs))]
    public void GivesTheResultsOfJq(string program, string results) => Assert.Equal(results, string.Join(' ', Data.Parse("json", "null").Evaluate(program).Select(Data.Compact)));

    [Theory]
    [InlineData("[1, 2", 6)]
    [InlineData("1 +", 4)]
    [InlineData("lenght", 1)]
    [InlineData(". | map(.a; .b)", 5)]
    [InlineData("1 < 2 < 3", 7)]
    [InlineData("\"a\\(1\"", 6)]
    [InlineData("if 1 then 2", 12)]
    [InlineData("break $x", 1)]
    [InlineData("(1 as $x | 2) | $x", 17)]
    [InlineData("@nothing", 1)]
    [InlineData("import \"a\" as a; 1", 1)]
    public void ASyntaxErrorHasItsColumn(string program, int column) =>
        Assert.Equal(column, Assert.Throws<QuerySyntaxException>(() => JqExpression.Parse(program).Evaluate(Node.Null)).Location.Column);

    [Theory]
    [InlineData("env")]
    [InlineData("try $ENV.HOME catch 1")]
    [InlineData("load(\"a.json\")?")]
    public void FilesAndTheEnvironmentAreDeniedByDefault(string program) =>
        Assert.Contains("EvaluationOptions", Assert.Throws<EvaluationException>(() => Data.Parse("json", "1").Evaluate(program)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("def f: 1 + f; f")]
    [InlineData("def f: try [f] catch 1; f")]
    [InlineData("reduce range(1000000) as $i (0; [.]) | tojson")]
    public async Task RecursionWithoutEndIsAnErrorOnAnyThread(string program) =>
        await Assert.ThrowsAsync<LimitException>(() => Task.Run(() => JqExpression.Parse(program).Evaluate(Node.Null)));

    [Fact]
    public void NestingHasALimit() => Assert.Throws<LimitException>(() => JqExpression.Parse(new string('[', 1001) + "1" + new string(']', 1001)));

    [Theory]
    [InlineData("repeat(1) | empty")]
    [InlineData("[range(infinite) | select(false)]")]
    [InlineData("until(false; .)")]
    public void ARunCanBeCancelled(string program)
    {
        using CancellationTokenSource source = new();
        EvaluationOptions options = new() { Log = _ => source.CancelAfter(20) };
        Assert.Throws<OperationCanceledException>(() => JqExpression.Parse("debug | " + program).Evaluate(Node.Null, options, source.Token));
    }

    [Fact]
    public void TheCallerCanStopAnEndlessRun()
    {
        int count = 0;
        JqExpression.Parse("repeat(1)").Run(Node.Null, _ => ++count < 3);
        Assert.Equal(3, count);
    }

    [Fact]
    public void OneExpressionServesManyThreads()
    {
        JqExpression expression = JqExpression.Parse("""def f($n): reduce range($n) as $i ({}; .["k\($i)"] = $i); f(.) | with_entries(select(.key | test("^k"))) | length""");
        Parallel.For(0, 200, count => Assert.Equal(count, Assert.Single(expression.Evaluate(count)).GetValue<int>()));
    }
}
