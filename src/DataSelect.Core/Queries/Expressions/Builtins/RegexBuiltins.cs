using System.Text;
using System.Text.RegularExpressions;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Regular expressions. Each function takes a pattern first, and perhaps flags last.</summary>
internal static class RegexBuiltins
{
    // The flags that a function adds to those that it is given.
    private const string NoFlags = "";
    private const string EveryMatch = "g";

    private delegate IEnumerable<Node> SearchResults(RegexSearch search, Scope scope);

    public static void AddTo(BuiltinTable table)
    {
        AddSearch(table, "test", NoFlags, (search, _) => [search.HasMatch]);
        AddSearch(table, "match", NoFlags, (search, _) => search.Matches.Select(search.Describe));
        AddSearch(table, "capture", NoFlags, (search, _) => search.Matches.Select(search.NamedGroups));
        AddSearch(table, "scan", EveryMatch, (search, _) => search.Matches.Select(RegexSearch.TextOrGroups));
        AddSearch(table, "splits", EveryMatch, (search, _) => Split(search));

        // Without flags, split takes a plain string.
        table.AddBuilder("split", arity: 2, arguments => Searching(arguments, EveryMatch, SplitIntoList));
        AddSubstitution(table, "sub", NoFlags);
        AddSubstitution(table, "gsub", EveryMatch);
    }

    // Adds name(pattern) and name(pattern; flags).
    private static void AddSearch(BuiltinTable table, string name, string impliedFlags, SearchResults results)
    {
        Filter Build(Filter[] patternAndFlags) => Searching(patternAndFlags, impliedFlags, results);

        table.AddBuilder(name, arity: 1, Build);
        table.AddBuilder(name, arity: 2, Build);
    }

    // Adds name(pattern; replacement) and name(pattern; replacement; flags).
    private static void AddSubstitution(BuiltinTable table, string name, string impliedFlags)
    {
        Filter Build(Filter[] patternAndFlags, Filter replacement) =>
            Searching(patternAndFlags, impliedFlags, (search, scope) => Replace(search, replacement, scope));

        table.AddBuilder(name, arity: 2, arguments => Build([arguments[0]], replacement: arguments[1]));
        table.AddBuilder(name, arity: 3, arguments => Build([arguments[0], arguments[2]], replacement: arguments[1]));
    }

    private static Filter Searching(Filter[] patternAndFlags, string impliedFlags, SearchResults results)
    {
        RegexCallSite callSite = new(impliedFlags);
        return Operands.ForEachValue(patternAndFlags, Build);

        Filter Build(Filter[] singles) => Filter.Many((input, scope, sink) =>
        {
            if (Operands.Values(singles, input, scope) is not { } arguments)
            {
                return true;
            }

            RegexSearch search = callSite.Search(input.Value, arguments);
            foreach (Node result in results(search, scope))
            {
                if (!sink(result))
                {
                    return false;
                }
            }

            return true;
        });
    }

    private static IEnumerable<Node> SplitIntoList(RegexSearch search, Scope _) => [ListOf(Split(search))];

    private static IEnumerable<Node> Split(RegexSearch search)
    {
        int start = 0;
        foreach (Match match in search.Matches)
        {
            yield return search.Text[start..match.Index];
            start = match.Index + match.Length;
        }

        yield return search.Text[start..];
    }

    // A replacement with several results gives several strings: the first takes each match's first result, and so on.
    private static IEnumerable<Node> Replace(RegexSearch search, Filter replacement, Scope scope)
    {
        List<StringBuilder> outcomes = [];
        int start = 0;
        foreach (Match match in search.Matches)
        {
            Node[] replacements = replacement.Collect(search.NamedGroups(match), scope);
            AppendToEach(outcomes, before: search.Text[start..match.Index], replacements);
            start = match.Index + match.Length;
        }

        if (outcomes.Count == 0)
        {
            return [Node.FromString(search.Text)];
        }

        string rest = search.Text[start..];
        return outcomes.Select(outcome => Node.FromString(outcome + rest));
    }

    private static void AppendToEach(List<StringBuilder> outcomes, string before, Node[] replacements)
    {
        for (int i = 0; i < replacements.Length; i++)
        {
            if (i == outcomes.Count)
            {
                outcomes.Add(new StringBuilder());
            }

            // jq adds the two, so null is no text, and what is not a string is an error of addition.
            outcomes[i].Append(Arithmetic.Add(before, replacements[i]).Text);
        }
    }
}
