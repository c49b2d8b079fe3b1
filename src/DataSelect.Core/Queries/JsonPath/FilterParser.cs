using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>Parses the logic and the comparisons of a filter, as in <c>@.a == 1 || !@.b</c>.</summary>
internal sealed class FilterParser(QueryScanner scanner, JsonPathParser paths)
{
    private readonly OperandParser _operands = new(scanner, paths);

    public FilterPart<bool> Parse() => scanner.Nested(ParseOr);

    private static bool PassesAny(List<FilterPart<bool>> tests, Node current, Walk walk)
    {
        foreach (FilterPart<bool> test in tests)
        {
            if (test(current, walk))
            {
                return true;
            }
        }

        return false;
    }

    private static bool PassesAll(List<FilterPart<bool>> tests, Node current, Walk walk)
    {
        foreach (FilterPart<bool> test in tests)
        {
            if (!test(current, walk))
            {
                return false;
            }
        }

        return true;
    }

    private FilterPart<bool> ParseOr()
    {
        List<FilterPart<bool>> tests = ParseSeparated("||", ParseAnd);
        if (tests.Count == 1)
        {
            return tests[0];
        }

        return (current, walk) => PassesAny(tests, current, walk);
    }

    private FilterPart<bool> ParseAnd()
    {
        List<FilterPart<bool>> tests = ParseSeparated("&&", ParseBasic);
        if (tests.Count == 1)
        {
            return tests[0];
        }

        return (current, walk) => PassesAll(tests, current, walk);
    }

    private List<FilterPart<bool>> ParseSeparated(string separator, Func<FilterPart<bool>> parseTest)
    {
        List<FilterPart<bool>> tests = [];
        do
        {
            scanner.SkipBlanks();
            int relativeBefore = _operands.RelativeQueries;
            FilterPart<bool> test = parseTest();

            bool dependsOnCandidate = _operands.RelativeQueries != relativeBefore;
            tests.Add(dependsOnCandidate ? test : RootResults.Once(test));
            scanner.SkipBlanks();
        }
        while (scanner.Take(separator));

        return tests;
    }

    private FilterPart<bool> ParseBasic()
    {
        if (scanner.Take("!"))
        {
            FilterPart<bool> negated = ParseNegated();
            return (current, walk) => !negated(current, walk);
        }

        if (scanner.Current == '(')
        {
            return ParseParenthesized();
        }

        return ParseComparisonOrTest();
    }

    // A comparison needs parentheses here: !(@.a == 1).
    private FilterPart<bool> ParseNegated()
    {
        scanner.SkipBlanks();
        if (scanner.Current == '(')
        {
            return ParseParenthesized();
        }

        return _operands.ParseTest();
    }

    private FilterPart<bool> ParseParenthesized()
    {
        scanner.Expect("(");
        FilterPart<bool> test = Parse();
        scanner.Expect(")");
        return test;
    }

    private FilterPart<bool> ParseComparisonOrTest()
    {
        int start = scanner.Position;
        Operand left = _operands.Parse();
        Range leftPlace = start..scanner.Position;
        scanner.SkipBlanks();

        string? symbol = scanner.TakeOneOf("==", "!=", "<=", ">=", "<", ">");
        if (symbol is null)
        {
            return left.Test ?? throw scanner.Text.Error(leftPlace, "this value must be compared with something");
        }

        if (left.Value is null)
        {
            throw scanner.Text.Error(leftPlace, "only a single value can be compared");
        }

        return FilterComparison.Of(left.Value, symbol, _operands.ParseValue());
    }
}
