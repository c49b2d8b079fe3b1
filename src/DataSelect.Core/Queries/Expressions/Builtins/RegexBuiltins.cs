using System.Text;
using System.Text.RegularExpressions;
using DataSelect.Patterns;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Regular expressions. Offsets count code points.</summary>
internal static class RegexBuiltins
{
    private static readonly MapKeys MatchShape = new(["offset", "length", "string", "captures"]);
    private static readonly MapKeys GroupShape = new(["offset", "length", "string", "name"]);

    public static void AddTo(BuiltinTable table)
    {
        void Add(string name, int firstArity, string implied, Func<Search, IEnumerable<Node>> results)
        {
            foreach (int arity in Enumerable.Range(firstArity, 3 - firstArity))
            {
                table.Add(name, arity, arguments => Searching(arguments, implied, (search, _) => results(search)));
            }
        }

        Add("test", 1, "", search => [search.HasMatch]);
        Add("match", 1, "", search => search.Matches.Select(search.Describe));
        Add("capture", 1, "", search => search.Matches.Select(search.NamedGroups));
        Add("scan", 1, "g", search => search.Matches.Select(match => match.Groups.Count == 1 ? match.Value : (Node)ListOf(match.Groups.Values.Skip(1).Select(TextOf))));
        Add("splits", 1, "g", Split);
        Add("split", 2, "g", search => [ListOf(Split(search))]);
        foreach ((string name, string implied) in new[] { ("sub", ""), ("gsub", "g") })
        {
            table.Add(name, 2, arguments => Searching([arguments[0]], implied, (search, scope) => Replace(search, arguments[1], scope)));
            table.Add(name, 3, arguments => Searching([arguments[0], arguments[2]], implied, (search, scope) => Replace(search, arguments[1], scope)));
        }
    }

    private static Filter Searching(Filter[] patternAndFlags, string implied, Func<Search, Scope, IEnumerable<Node>> results)
    {
        RecentPatterns<(string Pattern, string Flags), CodePointRegex> compiled = new(key => Compile(key.Pattern, key.Flags));
        return Flow.ForEachValue(patternAndFlags, singles => Filter.Many((input, scope, sink) =>
        {
            if (Flow.Values(singles, input, scope) is not { } values)
            {
                return true;
            }

            values = values is [ListNode { Count: > 0 } pair] ? [.. pair] : values;
            string text = input.Value.AsText("cannot be matched, as it is not a string");
            string flags = implied + (values is [_, { IsNull: false } given, ..] ? given.AsText("is not a string") : "");
            return results(new Search(text, compiled[(values[0].AsText("is not a string"), flags)], flags), scope).All(result => sink(result));
        }));
    }

    private static CodePointRegex Compile(string pattern, string flags)
    {
        RegexOptions options = flags.Aggregate(RegexOptions.None, (all, flag) => all | flag switch
        {
            'i' => RegexOptions.IgnoreCase,
            'x' => RegexOptions.IgnorePatternWhitespace,
            'm' or 'p' => RegexOptions.Singleline,
            'g' or 'n' or 's' => RegexOptions.None,
            _ => throw new RaisedError($"{flags} is not a valid modifier string"),
        });
        try
        {
            return new CodePointRegex(pattern, options);
        }
        catch (ArgumentException error)
        {
            string reason = error is RegexParseException ? error.Message[(error.Message.LastIndexOf(". ", StringComparison.Ordinal) + 2)..].TrimEnd('.') : error.Message;
            throw new RaisedError($"{JsonText.Quote(pattern)} is not a valid regular expression: {reason}");
        }
    }

    private static Node TextOf(Group group) => group.Success ? group.Value : Node.Null;

    private static IEnumerable<Node> Split(Search search)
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
    private static IEnumerable<Node> Replace(Search search, Filter replacement, Scope scope)
    {
        List<StringBuilder> outcomes = [];
        int start = 0;
        foreach (Match match in search.Matches)
        {
            Node[] texts = replacement.Collect(search.NamedGroups(match), scope);
            outcomes.AddRange(texts.Skip(outcomes.Count).Select(_ => new StringBuilder()));
            for (int i = 0; i < texts.Length; i++)
            {
                outcomes[i].Append(Arithmetic.Add(search.Text[start..match.Index], texts[i]).Text);
            }

            start = match.Index + match.Length;
        }

        return outcomes.Select(outcome => Node.FromString(outcome + search.Text[start..])).DefaultIfEmpty(Node.FromString(search.Text));
    }

    private sealed class Search(string text, CodePointRegex regex, string flags)
    {
        // Matches come in order, so counting from the last one keeps the offsets linear in time.
        private (int Units, int CodePoints) _counted;

        public string Text => text;

        public bool HasMatch => flags.Contains('n', StringComparison.Ordinal) ? Matches.Any() : regex.IsMatch(text);

        public IEnumerable<Match> Matches => regex.Matches(text)
            .Where(match => match.Length > 0 || !flags.Contains('n', StringComparison.Ordinal))
            .Take(flags.Contains('g', StringComparison.Ordinal) ? int.MaxValue : 1);

        public MapNode NamedGroups(Match match) => MapOf(regex.GroupNames.Select((name, i) => (name, TextOf(match.Groups[i + 1]))).Where(group => group.name is not null)!);

        public MapNode Describe(Match match) =>
            Describe(MatchShape, match, ListOf(regex.GroupNames.Select((name, i) => Describe(GroupShape, match.Groups[i + 1], name))));

        private MapNode Describe(MapKeys shape, Group group, Node last) =>
            new(shape, [Numeric(group.Success ? OffsetOf(group.Index) : -1), Numeric(Indexing.CountCodePoints(group.ValueSpan)), TextOf(group), last]);

        private int OffsetOf(int index)
        {
            int between = Indexing.CountCodePoints(text.AsSpan(Math.Min(index, _counted.Units), Math.Abs(index - _counted.Units)));
            _counted = (index, _counted.CodePoints + (index < _counted.Units ? -between : between));
            return _counted.CodePoints;
        }
    }
}
