namespace DataSelect.Selectors;

/// <summary>
/// Parses the steps in round brackets: dynamic selectors such as <c>(id=7)</c>, and searches such as <c>(?:id=7)</c>.
/// </summary>
internal sealed class ConditionParser(QueryScanner scanner)
{
    public static bool SeesJoin(QueryScanner scanner) => scanner.Sees("&&") || scanner.Sees("||");

    /// <summary>Reads one bracketed condition and any that follow it directly, which must all hold.</summary>
    public Step ParseStep()
    {
        bool isSearch = scanner.Take("(?:") || scanner.Take("(#:");
        if (!isSearch)
        {
            scanner.Expect("(");
        }

        List<Condition> parts = [ParseToClosingBracket()];
        while (!SeesSearch() && scanner.Take("("))
        {
            parts.Add(ParseToClosingBracket());
        }

        Condition all = AllOf.Join(parts);
        if (isSearch)
        {
            return new SearchStep(all.Holds, IncludesSelf: true);
        }

        return new FilterStep(all);
    }

    private bool SeesSearch() => scanner.Sees("(?:") || scanner.Sees("(#:");

    private Condition ParseToClosingBracket()
    {
        int opening = scanner.Position - 1;
        Condition condition = scanner.Nested(ParseAnyOf);
        if (scanner.AtEnd)
        {
            throw scanner.Text.Error(opening, "this \"(\" is never closed");
        }

        if (!scanner.Take(")"))
        {
            throw scanner.Unexpected("an operator or \")\"");
        }

        return condition;
    }

    private Condition ParseAnyOf()
    {
        List<Condition> parts = [ParseAllOf()];
        while (scanner.Take("||"))
        {
            parts.Add(ParseAllOf());
        }

        return AnyOf.Join(parts);
    }

    private Condition ParseAllOf()
    {
        List<Condition> parts = [ParseTest()];
        while (scanner.Take("&&"))
        {
            parts.Add(ParseTest());
        }

        return AllOf.Join(parts);
    }

    private Condition ParseTest()
    {
        scanner.SkipBlanks();
        if (!scanner.Sees("!=") && scanner.Take("!"))
        {
            return new Negation(scanner.Nested(ParseTest));
        }

        int start = scanner.Position;
        Step[] left = new SelectorParser(scanner, inCondition: true).ParseSteps();
        string written = scanner.Text.Value[start..scanner.Position].Trim();
        if (written.Length == 0)
        {
            throw scanner.Unexpected("a key, \".\" or \"-\" to test");
        }

        Comparison? comparison = new ComparisonParser(scanner).ParseOptional();

        // Brackets that only group tests, as in ((a || b) && c), have been read as a dynamic selector.
        if (comparison is null && written.StartsWith('(') && left is [FilterStep group])
        {
            return group.Condition;
        }

        if (written is "-" or "keyValue")
        {
            return new KeyCondition(comparison);
        }

        return new PathCondition(left, comparison, isWordValue: written == "value");
    }
}
