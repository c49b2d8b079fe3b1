using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Making, cutting and testing runs of results.</summary>
internal static class GeneratorBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("empty", Filter.Empty);
        table.Add("error", value => throw new RaisedError(value, value));
        table.Add("error", (_, value) => throw new RaisedError(value));
        table.Add("select", 1, arguments => Flow.If(arguments[0], Filter.Identity, Filter.Empty));
        table.AddGenerator("range", 1, (_, bounds, _) => Range(Numeric(0), bounds[0], Numeric(1)));
        table.AddGenerator("range", 2, (_, bounds, _) => Range(bounds[0], bounds[1], Numeric(1)));
        table.AddGenerator("range", 3, (_, bounds, _) => Range(bounds[0], bounds[1], bounds[2]));
        table.Add("first", 1, arguments => Filter.Single(arguments[0].First));
        table.Add("last", 1, arguments => Filter.Single(arguments[0].Last));
        table.Add("isempty", 1, arguments => Filter.Single((input, scope) => Node.FromBoolean(!arguments[0].First(input.Untracked, scope).Exists)));
        table.Add("limit", 2, arguments => Counted(arguments, "limit doesn't support negative count", Limit));
        table.Add("skip", 2, arguments => Counted(arguments, "skip doesn't support negative count", Skip));
        table.Add("nth", 2, arguments => Flow.ForEachValue(arguments[0], index => Filter.Single(Counted([index, arguments[1]], "nth doesn't support negative indices", Skip).First)));
        table.Add("repeat", 1, arguments => Filter.Many((input, scope, sink) => Repeat(arguments[0], input, scope, sink)));
        table.Define("while", "test; next", "if test then ., (next | while(test; next)) else empty end");
        table.Define("until", "test; next", "if test then . else next | until(test; next) end");
        table.Add("recurse", Navigation.Descend);
        table.Define("recurse", "next", "., (next | recurse(next))");
        table.Define("recurse", "next; test", "recurse(next | select(test))");
        AddQuantifier(table, "any", decisive: true);
        AddQuantifier(table, "all", decisive: false);
        table.Define("IN", "candidates", ". as $sought | any(candidates; . == $sought)");
        table.Define("IN", "source; candidates", "[candidates] as $all | any(source; IN($all[]))");
    }

    private static void AddQuantifier(BuiltinTable table, string name, bool decisive)
    {
        Filter Quantify(Filter source, Filter test)
        {
            Filter outcomes = Flow.Pipe(source, test);
            return Filter.Single((input, scope) => Node.FromBoolean(outcomes.Run(input.Untracked, scope, outcome => outcome.Value.IsTruthy != decisive) != decisive));
        }

        table.Add(name, 0, _ => Quantify(Navigation.Iterate(isOptional: false), Filter.Identity));
        table.Add(name, 1, arguments => Quantify(Navigation.Iterate(isOptional: false), arguments[0]));
        table.Add(name, 2, arguments => Quantify(arguments[0], arguments[1]));
    }

    private static IEnumerable<Item> Range(Node from, Node upTo, Node by)
    {
        int direction = from.IsNumber && upTo.IsNumber && by.IsNumber ? by.Number.CompareTo(0) : throw new RaisedError("Range bounds must be numeric");
        for (Node value = from; NodeOrder.Compare(upTo, value) * direction > 0; value = Arithmetic.Add(value, by))
        {
            yield return value;
        }
    }

    private static Filter Counted(Filter[] arguments, string negative, Func<double, Filter, Item, Scope, Sink, bool> run) => Flow.ForEachValue(arguments[0], counter =>
        Filter.Many((input, scope, sink) => counter.Evaluate(input.Untracked, scope).Value is not { } count
            || run(count.Number >= 0 ? count.Number : throw new RaisedError(negative), arguments[1], input, scope, sink)));

    private static bool Limit(double count, Filter source, Item input, Scope scope, Sink sink)
    {
        bool wantsMore = true;
        _ = count == 0 || source.Run(input, scope, item => (wantsMore = scope.Emit(sink, item)) && --count > 0);
        return wantsMore;
    }

    private static bool Skip(double count, Filter source, Item input, Scope scope, Sink sink) => source.Run(input, scope, item => --count >= 0 || scope.Emit(sink, item));

    private static bool Repeat(Filter source, Item input, Scope scope, Sink sink)
    {
        while (source.Run(input, scope, sink))
        {
        }

        return false;
    }
}
