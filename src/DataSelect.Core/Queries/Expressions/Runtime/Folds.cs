namespace DataSelect.Expressions;

/// <summary>Builds <c>reduce</c> and <c>foreach</c>.</summary>
internal static class Folds
{
    public static Filter Reduce(Filter source, Pattern pattern, Filter start, Filter update)
    {
        // A pattern can bind several times for one value, and each binding must see the state that the last one left.
        Symbol cell = new();
        Filter step = pattern.Around(Filter.Single((_, scope) =>
        {
            State state = (State)scope[cell];
            state.Item = update.Last(state.Item, scope) is { Exists: true } next ? next : Node.Null;
            return default;
        }));
        return FromStart(start, source, pattern, cell, step, emitsState: true);
    }

    public static Filter ForEach(Filter source, Pattern pattern, Filter start, Filter update, Filter extract)
    {
        Symbol cell = new();
        Filter take = Filter.Single((_, scope) =>
        {
            State state = (State)scope[cell];
            (Item taken, state.Item) = (state.Item, Node.Null);
            return taken;
        });
        Filter keep = Filter.Single((input, scope) => ((State)scope[cell]).Item = input);
        return FromStart(start, source, pattern, cell, pattern.Around(Flow.Pipe(take, Flow.Pipe(update, Flow.Pipe(keep, extract)))), emitsState: false);
    }

    private static Filter FromStart(Filter start, Filter source, Pattern pattern, Symbol cell, Filter step, bool emitsState) =>
        Filter.Many((input, scope, sink) => start.Run(input, scope, first =>
        {
            State state = new() { Item = first };
            Scope inner = scope.With(cell, state);
            return source.Run(input, scope, item => step.Run(item, inner.With(pattern.Whole, item.Value), sink)) && (!emitsState || scope.Emit(sink, state.Item));
        }));

    private sealed class State
    {
        public Item Item { get; set; }
    }
}
