namespace DataSelect.Expressions;

/// <summary>Gives one result, or the default for none.</summary>
internal delegate Item Evaluator(Item input, Scope scope);

/// <summary>Pushes results into a sink, and returns false if that wanted no more.</summary>
internal delegate bool Generator(Item input, Scope scope, Sink sink);

/// <summary>Does the first part of a filter's work, and returns the filter that does the rest.</summary>
internal delegate Filter Forwarder(ref Item input, ref Scope scope, Sink? sink);

/// <summary>A compiled expression.</summary>
/// <remarks>
/// Results are pushed, which makes every generator lazy. Most filters give one result at most, and are called without a
/// sink. Those that end in another filter return it instead of calling it, so that loops written as recursion need no stack.
/// </remarks>
internal sealed class Filter
{
    private const int MostCallsWithoutResult = 100_000_000;

    private readonly Evaluator? _evaluate;
    private readonly Generator? _generate;
    private readonly Forwarder? _forward;

    private Filter(bool isSingle, Evaluator? evaluate, Generator? generate, Forwarder? forward) =>
        (IsSingle, _evaluate, _generate, _forward) = (isSingle, evaluate, generate, forward);

    public static Filter Identity { get; } = Single((input, _) => input);

    public static Filter Empty { get; } = Single((_, _) => default);

    /// <summary>What a forwarder returns when its sink wanted no more.</summary>
    public static Filter Stop { get; } = Many((_, _, _) => false);

    /// <summary>Whether there is one result at most, so that <see cref="Evaluate"/> can be used.</summary>
    public bool IsSingle { get; }

    /// <summary>The value of a literal.</summary>
    public Node? Constant { get; private init; }

    /// <summary>The parameter, when this does nothing but call one.</summary>
    public Symbol? Parameter { get; private init; }

    private bool Emits { get; init; }

    public static Filter Single(Evaluator evaluate) => new(true, evaluate, null, null);

    public static Filter Many(Generator generate) => new(false, null, generate, null);

    public static Filter Forwarding(bool isSingle, Forwarder forward, bool emits = false) => new(isSingle, null, null, forward) { Emits = emits };

    public static Filter Literal(Node value) => new(true, (input, _) => input.With(value), null, null) { Constant = value };

    public static Filter Variable(Symbol symbol) => Single((input, scope) => input.With((Node)scope[symbol]));

    public static Filter Argument(Symbol parameter) => new(false, null, null, (ref _, ref scope, _) =>
    {
        (Filter filter, scope) = (Closure)scope[parameter];
        return filter;
    })
    { Parameter = parameter };

    public Item Evaluate(Item input, Scope scope)
    {
        scope.Evaluation.Check();
        Filter filter = this;
        while (filter._forward is { } forward)
        {
            filter = forward(ref input, ref scope, null);
        }

        return filter._evaluate!(input, scope);
    }

    public bool Run(Item input, Scope scope, Sink sink)
    {
        scope.Evaluation.Check();
        Filter filter = this;
        for (int calls = 1; filter._forward is { } forward; calls = filter.Emits ? 1 : calls + 1)
        {
            filter = forward(ref input, ref scope, sink);
            if (calls % 1024 == 0)
            {
                CheckProgress(scope, calls);
            }
        }

        return filter._generate?.Invoke(input, scope, sink) ?? (filter._evaluate!(input, scope) is not { Exists: true } result || sink(result));
    }

    /// <summary>The first result, without computing any other.</summary>
    public Item First(Item input, Scope scope) => IsSingle ? Evaluate(input, scope) : Search(input, scope, stopsAtFirst: true);

    public Item Last(Item input, Scope scope) => IsSingle ? Evaluate(input, scope) : Search(input, scope, stopsAtFirst: false);

    public Node[] Collect(Node input, Scope scope) => !IsSingle ? [.. All(input, scope, item => item.Value)] : Evaluate(input, scope).Value is { } only ? [only] : [];

    /// <summary>The paths of the results within the input.</summary>
    public List<Node[]> Paths(Node input, Scope scope) => All(new Item(input, Trail.Root), scope, item => item.Keys());

    private static void CheckProgress(Scope scope, int calls)
    {
        scope.Evaluation.Check();
        if (calls > MostCallsWithoutResult)
        {
            throw new LimitException("the recursion has taken 100 million steps without a result; does a function call itself without end?");
        }
    }

    private List<T> All<T>(Item input, Scope scope, Func<Item, T> take)
    {
        List<T> results = [];
        Run(input, scope, item =>
        {
            results.Add(take(item));
            return true;
        });
        return results;
    }

    private Item Search(Item input, Scope scope, bool stopsAtFirst)
    {
        Item found = default;
        Run(input, scope, item =>
        {
            found = item;
            return !stopsAtFirst;
        });
        return found;
    }
}
