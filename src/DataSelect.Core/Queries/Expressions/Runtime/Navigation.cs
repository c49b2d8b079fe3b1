namespace DataSelect.Expressions;

/// <summary>Builds the filters that go into a value, and so extend its path.</summary>
/// <remarks>An optional one gives nothing where it does not apply. That is done without an exception, as <c>.. | .a?</c> would throw millions.</remarks>
internal static class Navigation
{
    public static Filter Descend { get; } = Filter.Many(Descending);

    public static Filter Index(Filter target, Filter key, bool isOptional)
    {
        if (key.Constant is { IsText: true } name && name.Text is var text)
        {
            return Flow.Pipe(target, Filter.Single((input, _) => input.Value is MapNode map ? input.Child(name, map.FindLightly(text) ?? Node.Null) : Step(input, name, isOptional)));
        }

        // The key is computed from the input, not from the target.
        Symbol variable = new();
        return target.IsSingle && key.IsSingle
            ? Filter.Single((input, scope) => key.Evaluate(input.Untracked, scope).Value is { } value && target.Evaluate(input, scope) is { Exists: true } item ? Step(item, value, isOptional) : default)
            : Flow.Bind(key, variable, Flow.Pipe(target, Filter.Single((input, scope) => Step(input, (Node)scope[variable], isOptional))));
    }

    public static Filter Slice(Filter target, Filter start, Filter end, bool isOptional) =>
        Index(target, Construction.Map([Filter.Literal("start"), start, Filter.Literal("end"), end]), isOptional);

    public static Filter Iterate(bool isOptional) => Filter.Many((input, _, sink) =>
    {
        int count = Children.Count(isOptional ? input.Value : input.Value.AsIterable());
        for (int i = 0; i < count; i++)
        {
            if (!sink(input.Child(i)))
            {
                return false;
            }
        }

        return true;
    });

    private static Item Step(Item from, Node key, bool isOptional) => Indexing.TryGet(from.Value, key) is { } value
        ? from.Child(key, value)
        : isOptional ? default(Item) : throw Faults.CannotIndex(from.Value, key);

    private static bool Descending(Item input, Scope scope, Sink sink)
    {
        bool wantsMore = scope.Emit(sink, input);
        for (int i = 0, count = Children.Count(input.Value); wantsMore && i < count; i++)
        {
            wantsMore = Descending(input.Child(i), scope, sink);
        }

        return wantsMore;
    }
}
