using DataSelect.Patterns;
using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>The functions of RFC 9535. Each takes its parsed arguments and gives the call.</summary>
internal static class FilterFunctions
{
    public static Operand Length(FilterPart<Node?> value) =>
        new(Value: (current, walk) => LengthOf(value(current, walk)));

    public static Operand Count(FilterPart<IEnumerable<Node>> nodes) =>
        new(Value: (current, walk) => nodes(current, walk).Count());

    public static Operand Value(FilterPart<IEnumerable<Node>> nodes) =>
        new(Value: (current, walk) => OnlyNodeOf(nodes(current, walk)));

    /// <summary><c>match</c>, which tests the whole of a text, or <c>search</c>, which tests any part of it.</summary>
    public static Operand Matching(FilterPart<Node?> subject, FilterPart<Node?> pattern, bool whole)
    {
        RecentPatterns<string, CodePointRegex?> compiled = new(source => InteroperableRegex.Compile(source, whole));
        return new Operand(Test: Matches);

        bool Matches(Node current, Walk walk)
        {
            if (TextOf(subject(current, walk)) is not { } text)
            {
                return false;
            }

            if (TextOf(pattern(current, walk)) is not { } source)
            {
                return false;
            }

            CodePointRegex? regex = compiled[source];
            return regex is not null && regex.IsMatch(text);
        }
    }

    private static Node? LengthOf(Node? value)
    {
        if (value is { Kind: NodeKind.String or NodeKind.Date or NodeKind.List or NodeKind.Map })
        {
            return FactStep.Length.Fact(value);
        }

        return null;
    }

    private static Node? OnlyNodeOf(IEnumerable<Node> nodes)
    {
        Node[] firstTwo = nodes.Take(2).ToArray();
        if (firstTwo is [Node only])
        {
            return only;
        }

        return null;
    }

    private static string? TextOf(Node? value)
    {
        if (value is ScalarNode { Kind: NodeKind.String or NodeKind.Date } text)
        {
            return text.CanonicalText;
        }

        return null;
    }
}
