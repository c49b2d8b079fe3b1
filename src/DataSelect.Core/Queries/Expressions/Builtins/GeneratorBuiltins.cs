using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Making, cutting and testing runs of results.</summary>
internal static class GeneratorBuiltins
{
    /// <summary>Runs a source, and passes on the part of its results that a count decides.</summary>
    private delegate bool CountedRun(double count, Filter source, Item input, Scope scope, Sink sink);

    public static void AddTo(BuiltinTable table)
    {
        Filter eachChild = Navigation.Iterate(isOptional: false);

        table.Add("empty", Filter.Empty);
        table.Add("error", value => throw new RaisedError(value, culprit: value));
        table.Add("error", (_, value) => throw new RaisedError(value));
        table.AddBuilder("select", test => Conditions.If(test, Filter.Identity, Filter.Empty));
        table.AddGenerator("range", arity: 1, (bounds, _) => Range(Numeric(0), bounds[0], by: Numeric(1)));
        table.AddGenerator("range", arity: 2, (bounds, _) => Range(bounds[0], bounds[1], by: Numeric(1)));
        table.AddGenerator("range", arity: 3, (bounds, _) => Range(bounds[0], bounds[1], by: bounds[2]));
        table.AddBuilder("first", source => Filter.Single(source.First));
        table.AddBuilder("last", source => Filter.Single(source.Last));
        table.AddBuilder("isempty", IsEmpty);
        table.AddBuilder("limit", Limit);
        table.AddBuilder("skip", Skip);
        table.AddBuilder("nth", Nth);
        table.AddBuilder("repeat", Repeat);
        table.Define("while(test; next)", "if test then ., (next | while(test; next)) else empty end");
        table.Define("until(test; next)", "if test then . else next | until(test; next) end");
        table.Add("recurse", Navigation.Descend);
        table.Define("recurse(next)", "., (next | recurse(next))");
        table.Define("recurse(next; test)", "recurse(next | select(test))");
        table.Add("any", Any(eachChild, Filter.Identity));
        table.AddBuilder("any", test => Any(eachChild, test));
        table.AddBuilder("any", Any);
        table.Add("all", All(eachChild, Filter.Identity));
        table.AddBuilder("all", test => All(eachChild, test));
        table.AddBuilder("all", All);
        table.Define("IN(candidates)", ". as $sought | any(candidates; . == $sought)");
        table.Define("IN(source; candidates)", "[candidates] as $all | any(source; IN($all[]))");
    }

    private static IEnumerable<Item> Range(Node from, Node upTo, Node by)
    {
        if (!from.IsNumber || !upTo.IsNumber || !by.IsNumber)
        {
            throw new RaisedError("Range bounds must be numeric");
        }

        // The end is still ahead while it lies in the direction of the step. A step of zero gives nothing.
        int direction = by.Number.CompareTo(0);
        Node value = from;
        while (NodeOrder.Compare(upTo, value) * direction > 0)
        {
            yield return value;
            value = Arithmetic.Add(value, by);
        }
    }

    private static Filter IsEmpty(Filter source) =>
        Filter.Single((input, scope) => Node.FromBoolean(!source.First(input.Untracked, scope).Exists));

    private static Filter Limit(Filter count, Filter source) =>
        Counted(count, source, EmitFirst, ifNegative: "limit doesn't support negative count");

    private static Filter Skip(Filter count, Filter source) =>
        Counted(count, source, EmitAllButFirst, ifNegative: "skip doesn't support negative count");

    private static Filter Nth(Filter index, Filter source)
    {
        return Operands.ForEachValue(index, single =>
        {
            Filter rest = Counted(single, source, EmitAllButFirst, ifNegative: "nth doesn't support negative indices");
            return Filter.Single(rest.First);
        });
    }

    private static Filter Counted(Filter counts, Filter source, CountedRun run, string ifNegative)
    {
        return Operands.ForEachValue(counts, Build);

        Filter Build(Filter single) => Filter.Many((input, scope, sink) =>
        {
            if (single.ValueFor(input, scope) is not { } count)
            {
                return true;
            }

            if (count.Number is < 0 or double.NaN)
            {
                throw new RaisedError(ifNegative);
            }

            return run(count.Number, source, input, scope, sink);
        });
    }

    private static bool EmitFirst(double count, Filter source, Item input, Scope scope, Sink sink)
    {
        if (count == 0)
        {
            return true;
        }

        // The source is stopped when the count runs out, but what follows the limit is stopped only by the sink.
        bool sinkWantsMore = true;
        bool EmitAndCount(Item item)
        {
            sinkWantsMore = scope.Emit(sink, item);
            count--;
            return sinkWantsMore && count > 0;
        }

        source.Run(input, scope, EmitAndCount);
        return sinkWantsMore;
    }

    private static bool EmitAllButFirst(double count, Filter source, Item input, Scope scope, Sink sink)
    {
        bool SkipOrEmit(Item item)
        {
            count--;
            if (count >= 0)
            {
                return true;
            }

            return scope.Emit(sink, item);
        }

        return source.Run(input, scope, SkipOrEmit);
    }

    private static Filter Repeat(Filter source)
    {
        return Filter.Many((input, scope, sink) =>
        {
            bool wantsMore = true;
            while (wantsMore)
            {
                wantsMore = source.Run(input, scope, sink);
            }

            return false;
        });
    }

    private static Filter Any(Filter source, Filter test)
    {
        Filter outcomes = Flow.Pipe(source, test);
        return Filter.Single((input, scope) =>
        {
            // The run stops at the first true outcome.
            bool allAreFalse = outcomes.Run(input.Untracked, scope, outcome => !outcome.Value.IsTruthy);
            return Node.FromBoolean(!allAreFalse);
        });
    }

    private static Filter All(Filter source, Filter test)
    {
        Filter outcomes = Flow.Pipe(source, test);
        return Filter.Single((input, scope) =>
        {
            // The run stops at the first false outcome.
            bool allAreTrue = outcomes.Run(input.Untracked, scope, outcome => outcome.Value.IsTruthy);
            return Node.FromBoolean(allAreTrue);
        });
    }
}
