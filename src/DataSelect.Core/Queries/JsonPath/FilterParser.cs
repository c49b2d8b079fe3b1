using DataSelect.Patterns;
using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>Parses a filter expression, and checks its types as RFC 9535 demands.</summary>
internal sealed class FilterParser(QueryScanner scanner, JsonPathParser paths)
{
    private static readonly string[] Operators = ["==", "!=", "<=", ">=", "<", ">"];

    // How many queries from @ have been read. Those in a filter of their own have another parser, as they mean another node.
    private int _relativeQueries;

    public Func<Node, Walk, bool> Test() => scanner.Nested(() => Joined("||", decisive: true, () => Joined("&&", decisive: false, Basic)));

    private static bool IsEqual(Node? left, Node? right) => NodeEquality.ByValue.Equals(left, right);

    private static bool IsLess(Node? left, Node? right) =>
        left is { Kind: NodeKind.Number or NodeKind.String or NodeKind.Date } && right is not null && NodeOrder.Rank(left) == NodeOrder.Rank(right) && NodeOrder.Compare(left, right) < 0;

    private static Node? Length(Node? value) => value is { Kind: NodeKind.String or NodeKind.Date or NodeKind.List or NodeKind.Map } ? FactStep.Length.Fact(value) : null;

    private static string? TextOf(Node? value) => value is ScalarNode { Kind: NodeKind.String or NodeKind.Date } text ? text.CanonicalText : null;

    private Func<Node, Walk, bool> Joined(string separator, bool decisive, Func<Func<Node, Walk, bool>> parse)
    {
        List<Func<Node, Walk, bool>> tests = [];
        do
        {
            scanner.SkipBlanks();
            int relativeBefore = _relativeQueries;
            Func<Node, Walk, bool> test = parse();
            tests.Add(_relativeQueries == relativeBefore ? RootResults.Once(test) : test);
            scanner.SkipBlanks();
        }
        while (scanner.Take(separator));
        return tests is [var only] ? only : (current, walk) => tests.Exists(test => test(current, walk) == decisive) == decisive;
    }

    private Func<Node, Walk, bool> Basic()
    {
        if (scanner.Take("!"))
        {
            scanner.SkipBlanks();
            Func<Node, Walk, bool> inner = scanner.Current == '(' ? Parenthesized() : As(operand => operand.Test, "a query or a test");
            return (current, walk) => !inner(current, walk);
        }

        if (scanner.Current == '(')
        {
            return Parenthesized();
        }

        int start = scanner.Position;
        Operand first = Operand();
        Range range = start..scanner.Position;
        scanner.SkipBlanks();
        return Array.Find(Operators, scanner.Take) is { } comparison
            ? Compare(first.Value ?? throw scanner.Text.Error(range, "only a single value can be compared"), comparison, Value())
            : first.Test ?? throw scanner.Text.Error(range, "this value must be compared with something");
    }

    private static Func<Node, Walk, bool> Compare(Func<Node, Walk, Node?> left, string comparison, Func<Node, Walk, Node?> right)
    {
        Func<Node?, Node?, bool> holds = comparison switch
        {
            "==" => IsEqual,
            "!=" => (a, b) => !IsEqual(a, b),
            "<" => IsLess,
            ">" => (a, b) => IsLess(b, a),
            "<=" => (a, b) => IsLess(a, b) || IsEqual(a, b),
            _ => (a, b) => IsLess(b, a) || IsEqual(a, b),
        };
        return (current, walk) => holds(left(current, walk), right(current, walk));
    }

    private Func<Node, Walk, bool> Parenthesized()
    {
        scanner.Expect("(");
        Func<Node, Walk, bool> test = Test();
        scanner.Expect(")");
        return test;
    }

    private Func<Node, Walk, Node?> Value() => As(operand => operand.Value, "a single value");

    private Func<Node, Walk, IEnumerable<Node>> Nodes() => As(operand => operand.Nodes, "a query");

    private T As<T>(Func<Operand, T?> type, string wanted)
    {
        scanner.SkipBlanks();
        int start = scanner.Position;
        T typed = type(Operand()) ?? throw scanner.Text.Error(start..scanner.Position, $"expected {wanted} here");
        scanner.SkipBlanks();
        return typed;
    }

    private Operand Operand()
    {
        int start = scanner.Position;
        if (scanner.Take("@") || scanner.Take("$"))
        {
            bool fromRoot = scanner.Text[start] == '$';
            _relativeQueries += fromRoot ? 0 : 1;
            return JsonPath.Operand.Query(paths.Segments(), fromRoot);
        }

        if (scanner.Current is '\'' or '"')
        {
            return JsonPath.Operand.Literal(paths.Quoted());
        }

        string word = scanner.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '+' or '.');
        return word.Length == 0 ? throw scanner.Unexpected("a query, a value or a function")
            : scanner.Take("(") ? scanner.Nested(() => Call(word, start))
            : NumberText.IsJson(word.AsSpan()) ? JsonPath.Operand.Literal(NumberScalar.Literal(word))
            : ScalarNode.Infer(word) is { Kind: not NodeKind.String } constant ? JsonPath.Operand.Literal(constant)
            : throw scanner.Text.Error(start..scanner.Position, "expected a query, a number, true, false or null; a string needs quotes");
    }

    private Operand Call(string name, int start)
    {
        int relativeBefore = _relativeQueries;
        Operand call = name switch
        {
            "length" when Value() is var value => new(Value: (current, walk) => Length(value(current, walk))),
            "count" when Nodes() is var nodes => new(Value: (current, walk) => nodes(current, walk).Count()),
            "value" when Nodes() is var nodes => new(Value: (current, walk) => nodes(current, walk).Take(2).ToArray() is [Node only] ? only : null),
            "match" or "search" => Matching(whole: name == "match"),
            _ => throw scanner.Text.Error(start..(start + name.Length), $"unknown function {name}; JSONPath has length, count, match, search and value"),
        };
        scanner.Expect(")");
        return _relativeQueries == relativeBefore && call.Value is { } constant ? call with { Value = RootResults.Once(constant) } : call;
    }

    private Operand Matching(bool whole)
    {
        Func<Node, Walk, Node?> subject = Value();
        scanner.Expect(",");
        Func<Node, Walk, Node?> pattern = Value();
        RecentPatterns<string, CodePointRegex?> patterns = new(text => InteroperableRegex.Compile(text, whole));
        return new Operand(Test: (current, walk) => TextOf(subject(current, walk)) is { } text && TextOf(pattern(current, walk)) is { } source && patterns[source]?.IsMatch(text) == true);
    }
}
