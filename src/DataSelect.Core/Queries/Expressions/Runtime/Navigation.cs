namespace DataSelect.Expressions;

/// <summary>Builds the filters that go into a value, and so extend its path.</summary>
/// <remarks>
/// An optional one gives nothing where it does not apply. That is done without an exception, as <c>.. | .a?</c> would
/// throw millions.
/// </remarks>
internal static class Navigation
{
    /// <summary><c>..</c>: the input and everything below it, each parent before its children.</summary>
    public static Filter Descend { get; } = Filter.Many(EmitWithDescendants);

    /// <summary><c>target[key]</c>. The key is computed from the input, not from the target.</summary>
    public static Filter Index(Filter target, Filter key, bool isOptional)
    {
        if (key.Constant is { IsText: true } name)
        {
            return Flow.Pipe(target, Field(name, isOptional));
        }

        if (target.IsSingle && key.IsSingle)
        {
            return IndexOne(target, key, isOptional);
        }

        Symbol keyVariable = new();
        Filter lookUp = Filter.Single((input, scope) => Step(input, (Node)scope[keyVariable], isOptional));
        return Flow.Bind(key, keyVariable, Flow.Pipe(target, lookUp));
    }

    /// <summary><c>.[key]</c>.</summary>
    public static Filter Child(Filter key) => Index(Filter.Identity, key, isOptional: false);

    /// <summary><c>target[start:end]</c>, in which a null filter is a bound that was left out.</summary>
    public static Filter Slice(Filter target, Filter? start, Filter? end, bool isOptional)
    {
        EntryFilters[] bounds =
        [
            new(Filter.Literal("start"), start ?? Filter.Literal(Node.Null)),
            new(Filter.Literal("end"), end ?? Filter.Literal(Node.Null)),
        ];
        return Index(target, Construction.Map(bounds), isOptional);
    }

    /// <summary><c>.[]</c>.</summary>
    public static Filter Iterate(bool isOptional)
    {
        return Filter.Many((input, _, sink) =>
        {
            Node container = isOptional ? input.Value : input.Value.AsIterable();
            int count = Children.Count(container);
            for (int i = 0; i < count; i++)
            {
                if (!sink(input.Child(i)))
                {
                    return false;
                }
            }

            return true;
        });
    }

    // The commonest step of all, .name on a map, decodes the name once and skips the general look-up.
    private static Filter Field(Node name, bool isOptional)
    {
        string text = name.Text;
        return Filter.Single((input, _) =>
        {
            if (input.Value is MapNode map)
            {
                return input.Child(name, map.FindLightly(text) ?? Node.Null);
            }

            return Step(input, name, isOptional);
        });
    }

    private static Filter IndexOne(Filter target, Filter key, bool isOptional)
    {
        return Filter.Single((input, scope) =>
        {
            if (key.ValueFor(input, scope) is not { } keyValue)
            {
                return Item.None;
            }

            Item container = target.Evaluate(input, scope);
            if (!container.Exists)
            {
                return Item.None;
            }

            return Step(container, keyValue, isOptional);
        });
    }

    private static Item Step(Item from, Node key, bool isOptional)
    {
        if (Indexing.TryGet(from.Value, key) is { } value)
        {
            return from.Child(key, value);
        }

        if (isOptional)
        {
            return Item.None;
        }

        throw Faults.CannotIndex(from.Value, key);
    }

    private static bool EmitWithDescendants(Item input, Scope scope, Sink sink)
    {
        if (!scope.Emit(sink, input))
        {
            return false;
        }

        int count = Children.Count(input.Value);
        for (int i = 0; i < count; i++)
        {
            if (!EmitWithDescendants(input.Child(i), scope, sink))
            {
                return false;
            }
        }

        return true;
    }
}
