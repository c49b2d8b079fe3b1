namespace DataSelect.Tests;

public sealed class ExpressionTests
{
    /// <summary>The file has each program on a line, and below it its results for the input null.</summary>
    public static IEnumerable<object[]> Programs => File.ReadLines(Repository.PathOf("tests/expressions.txt"))
        .Where(line => line.Length > 0 && !line.StartsWith('#'))
        .Chunk(2);

    [Theory]
    [MemberData(nameof(Programs))]
    public void GivesTheResultsOfJq(string program, string results)
    {
        IReadOnlyList<Node> actual = Data.Parse("json", "null").Evaluate(program);

        Assert.Equal(results, string.Join(' ', actual.Select(Data.Compact)));
    }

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
    public void ASyntaxErrorHasItsColumn(string program, int column)
    {
        QuerySyntaxException error = Assert.Throws<QuerySyntaxException>(() => EvaluateOnNull(program));

        Assert.Equal(column, error.Location.Column);
    }

    [Theory]
    [InlineData("[z-a]", "a range in a character class runs backwards")]
    [InlineData(@"\x{110000}", "a hexadecimal escape names no character")]
    public void ABadPatternIsAnErrorWithItsReason(string pattern, string reason)
    {
        JqExpression expression = JqExpression.Parse("test(.)");

        EvaluationException error = Assert.Throws<EvaluationException>(() => expression.Evaluate(pattern));
        Assert.Equal($"{JsonText.Quote(pattern)} is not a valid regular expression: {reason}", error.Reason);
    }

    [Fact]
    public void FormatsAreDeniedWithoutARegistry()
    {
        EvaluationException error = Assert.Throws<EvaluationException>(() => EvaluateOnNull("stringify(\"json\")"));

        Assert.Equal("this expression may not use formats; EvaluationOptions.Formats allows it", error.Reason);
    }

    [Theory]
    [InlineData("env")]
    [InlineData("try $ENV.HOME catch 1")]
    [InlineData("load(\"a.json\")?")]
    public void FilesAndTheEnvironmentAreDeniedByDefault(string program)
    {
        DataDocument document = Data.Parse("json", "1");

        EvaluationException error = Assert.Throws<EvaluationException>(() => document.Evaluate(program));
        Assert.Contains("EvaluationOptions", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("def f: 1 + f; f")]
    [InlineData("def f: try [f] catch 1; f")]
    [InlineData("reduce range(1000000) as $i (0; [.]) | tojson")]
    public async Task RecursionWithoutEndIsAnErrorOnAnyThread(string program) =>
        await Assert.ThrowsAsync<LimitException>(() => Task.Run(() => EvaluateOnNull(program)));

    [Fact]
    public void NestingHasALimit()
    {
        const int TooDeep = 1001;
        string program = new string('[', TooDeep) + "1" + new string(']', TooDeep);

        Assert.Throws<LimitException>(() => JqExpression.Parse(program));
    }

    [Theory]
    [InlineData("repeat(1) | empty")]
    [InlineData("[range(infinite) | select(false)]")]
    [InlineData("until(false; .)")]
    public void ARunCanBeCancelled(string program)
    {
        using CancellationTokenSource source = new();

        // "debug" writes to the log, so the clock starts only when the run has begun.
        JqExpression expression = JqExpression.Parse("debug | " + program);
        EvaluationOptions options = new() { Log = _ => source.CancelAfter(millisecondsDelay: 20) };

        Assert.Throws<OperationCanceledException>(() => expression.Evaluate(Node.Null, options, source.Token));
    }

    [Fact]
    public void TheCallerCanStopAnEndlessRun()
    {
        int count = 0;
        JqExpression.Parse("repeat(1)").Run(Node.Null, _ =>
        {
            count++;
            return count < 3;
        });

        Assert.Equal(3, count);
    }

    [Fact]
    public void OneExpressionServesManyThreads()
    {
        JqExpression expression = JqExpression.Parse(
            """def f($n): reduce range($n) as $i ({}; .["k\($i)"] = $i); """
            + """f(.) | with_entries(select(.key | test("^k"))) | length""");

        Parallel.For(0, 200, count =>
        {
            Node length = Assert.Single(expression.Evaluate(count));
            Assert.Equal(count, length.GetValue<int>());
        });
    }

    private static IReadOnlyList<Node> EvaluateOnNull(string program) =>
        JqExpression.Parse(program).Evaluate(Node.Null);
}
