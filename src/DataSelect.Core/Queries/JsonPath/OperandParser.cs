namespace DataSelect.JsonPath;

/// <summary>Parses the queries, literals and calls of one filter, and checks their types as RFC 9535 demands.</summary>
internal sealed class OperandParser(QueryScanner scanner, JsonPathParser paths)
{
    /// <summary>
    /// How many queries from <c>@</c> have been read. An inner filter has its own parser and so its own count, since
    /// its <c>@</c> means another node.
    /// </summary>
    public int RelativeQueries { get; private set; }

    public Operand Parse()
    {
        if (scanner.Take("@"))
        {
            RelativeQueries++;
            return Operand.Query(paths.ParseSegments(), fromRoot: false);
        }

        if (scanner.Take("$"))
        {
            return Operand.Query(paths.ParseSegments(), fromRoot: true);
        }

        if (scanner.Current is '\'' or '"')
        {
            return Operand.Literal(paths.ReadQuoted());
        }

        return ParseWord();
    }

    public FilterPart<bool> ParseTest() => ParseAs(operand => operand.Test, "a query or a test");

    public FilterPart<Node?> ParseValue() => ParseAs(operand => operand.Value, "a single value");

    private static bool IsWordCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '_' or '-' or '+' or '.';

    private FilterPart<IEnumerable<Node>> ParseNodes() => ParseAs(operand => operand.Nodes, "a query");

    private FilterPart<T> ParseAs<T>(Func<Operand, FilterPart<T>?> pickType, string wanted)
    {
        scanner.SkipBlanks();
        int start = scanner.Position;
        FilterPart<T>? part = pickType(Parse());
        if (part is null)
        {
            throw scanner.Text.Error(start..scanner.Position, $"expected {wanted} here");
        }

        scanner.SkipBlanks();
        return part;
    }

    // A function's name, a number, true, false or null.
    private Operand ParseWord()
    {
        int start = scanner.Position;
        string word = scanner.TakeWhile(IsWordCharacter);
        Range place = start..scanner.Position;
        if (word.Length == 0)
        {
            throw scanner.Unexpected("a query, a value or a function");
        }

        if (scanner.Take("("))
        {
            return scanner.Nested(() => ParseCall(word, place));
        }

        if (NumberText.IsJson(word.AsSpan()))
        {
            return Operand.Literal(NumberScalar.Literal(word));
        }

        Node constant = ScalarNode.Infer(word);
        if (constant.Kind == NodeKind.String)
        {
            throw scanner.Text.Error(place, "expected a query, a number, true, false or null; a string needs quotes");
        }

        return Operand.Literal(constant);
    }

    private Operand ParseCall(string name, Range namePlace)
    {
        int relativeBefore = RelativeQueries;
        Operand call = ParseArguments(name, namePlace);
        scanner.Expect(")");

        bool dependsOnCandidate = RelativeQueries != relativeBefore;
        if (dependsOnCandidate || call.Value is null)
        {
            return call;
        }

        return call with { Value = RootResults.Once(call.Value) };
    }

    private Operand ParseArguments(string function, Range namePlace) => function switch
    {
        "length" => FilterFunctions.Length(ParseValue()),
        "count" => FilterFunctions.Count(ParseNodes()),
        "value" => FilterFunctions.Value(ParseNodes()),
        "match" => ParseSubjectAndPattern(whole: true),
        "search" => ParseSubjectAndPattern(whole: false),
        _ => throw scanner.Text.Error(
            namePlace,
            $"unknown function {function}; JSONPath has length, count, match, search and value"),
    };

    private Operand ParseSubjectAndPattern(bool whole)
    {
        FilterPart<Node?> subject = ParseValue();
        scanner.Expect(",");
        FilterPart<Node?> pattern = ParseValue();
        return FilterFunctions.Matching(subject, pattern, whole);
    }
}
