namespace DataSelect.Expressions;

/// <summary>Builds <c>reduce</c> and <c>foreach</c>.</summary>
/// <remarks>
/// The state is a mutable object in the scope, because a pattern can bind several times for one value, and each
/// binding must see the state that the last one left.
/// </remarks>
internal static class Folds
{
    /// <summary><c>reduce source as pattern (start; update)</c>.</summary>
    public static Filter Reduce(Filter source, Pattern pattern, Filter start, Filter update)
    {
        Symbol stateSymbol = new();
        Filter step = Filter.Single((_, scope) =>
        {
            State state = (State)scope[stateSymbol];
            Item next = update.Last(state.Item, scope);
            state.Item = next.Exists ? next : Node.Null;
            return Item.None;
        });

        return Fold(source, pattern, start, stateSymbol, step, emitsLastState: true);
    }

    /// <summary><c>foreach source as pattern (start; update; extract)</c>.</summary>
    public static Filter ForEach(Filter source, Pattern pattern, Filter start, Filter update, Filter extract)
    {
        Symbol stateSymbol = new();

        // Null is left behind, as that is the next state if the update has no result.
        Filter takeState = Filter.Single((_, scope) =>
        {
            State state = (State)scope[stateSymbol];
            Item taken = state.Item;
            state.Item = Node.Null;
            return taken;
        });

        Filter storeState = Filter.Single((input, scope) =>
        {
            State state = (State)scope[stateSymbol];
            state.Item = input;
            return input;
        });

        Filter step = Flow.Pipe(takeState, Flow.Pipe(update, Flow.Pipe(storeState, extract)));
        return Fold(source, pattern, start, stateSymbol, step, emitsLastState: false);
    }

    // Each result of "start" begins a fold of its own, which runs the step for each result of the source.
    private static Filter Fold(
        Filter source, Pattern pattern, Filter start, Symbol stateSymbol, Filter step, bool emitsLastState)
    {
        Filter boundStep = pattern.Around(step);
        return Filter.Many((input, scope, sink) =>
        {
            bool FoldFrom(Item first)
            {
                State state = new() { Item = first };
                Scope inner = scope.With(stateSymbol, state);
                bool RunStep(Item item) => boundStep.Run(item, inner.With(pattern.Whole, item.Value), sink);

                if (!source.Run(input, scope, RunStep))
                {
                    return false;
                }

                return !emitsLastState || scope.Emit(sink, state.Item);
            }

            return start.Run(input, scope, FoldFrom);
        });
    }

    private sealed class State
    {
        public Item Item { get; set; }
    }
}
