using System.Runtime.CompilerServices;

namespace DataSelect.Expressions;

/// <summary>Gives one result, or <see cref="Item.None"/>.</summary>
internal delegate Item Evaluator(Item input, Scope scope);

/// <summary>Pushes results into a sink, and returns false if that wanted no more.</summary>
internal delegate bool Generator(Item input, Scope scope, Sink sink);

/// <summary>Does the first part of a filter's work, and returns the filter that does the rest.</summary>
/// <remarks>
/// That filter gets the input and the scope as the forwarder leaves them. The sink may be null when the forwarder's own
/// filter is single.
/// </remarks>
internal delegate Filter Forwarder(ref Item input, ref Scope scope, Sink? sink);

/// <summary>A compiled expression.</summary>
/// <remarks>
/// A filter takes one of three forms.
/// <see cref="Many"/> pushes its results into a sink, which makes every generator lazy.
/// <see cref="Single"/> gives one result at most, as most filters do, and needs no sink.
/// <see cref="Forwarding"/> ends in another filter, and returns that instead of calling it, so that loops written as
/// recursion need no stack.
/// </remarks>
internal sealed class Filter
{
    private const int CallsBetweenChecks = 1024;
    private const int MostCallsWithoutResult = 100_000_000;

    private Filter(bool isSingle) => IsSingle = isSingle;

    public static Filter Identity { get; } = Single((input, _) => input);

    public static Filter Empty { get; } = Single((_, _) => Item.None);

    /// <summary>What a forwarder returns when its sink wanted no more.</summary>
    public static Filter Stop { get; } = Many((_, _, _) => false);

    /// <summary>Whether there is one result at most, so that <see cref="Evaluate"/> can be used.</summary>
    public bool IsSingle { get; }

    /// <summary>The value of a literal.</summary>
    public Node? Constant { get; private init; }

    /// <summary>The parameter, when this does nothing but call one.</summary>
    public Symbol? Parameter { get; private init; }

    // Exactly one of these three is set.
    private Evaluator? Evaluator { get; init; }

    private Generator? Generator { get; init; }

    private Forwarder? Forwarder { get; init; }

    // Whether the forwarder pushes results of its own, which shows that a loop through it is getting somewhere.
    private bool Emits { get; init; }

    public static Filter Single(Evaluator evaluate) => new(isSingle: true) { Evaluator = evaluate };

    public static Filter Many(Generator generate) => new(isSingle: false) { Generator = generate };

    public static Filter Forwarding(bool isSingle, Forwarder forward) => new(isSingle) { Forwarder = forward };

    /// <summary>A forwarding filter that pushes some results into the sink itself, before it forwards.</summary>
    public static Filter Emitting(Forwarder forward) => new(isSingle: false) { Forwarder = forward, Emits = true };

    public static Filter Literal(Node value) =>
        new(isSingle: true) { Evaluator = (input, _) => input.With(value), Constant = value };

    public static Filter Variable(Symbol symbol) => Single((input, scope) => input.With((Node)scope[symbol]));

    /// <summary>A variable that the caller gives in <see cref="EvaluationOptions.Variables"/>.</summary>
    public static Filter GivenVariable(string name) => Single((_, scope) => scope.Evaluation.Options.Variables[name]);

    /// <summary>Runs the filter that was passed for a parameter, in the scope that it was written in.</summary>
    public static Filter Argument(Symbol parameter)
    {
        Filter ForwardToArgument(ref Item input, ref Scope scope, Sink? sink)
        {
            Closure argument = (Closure)scope[parameter];
            scope = argument.Scope;
            return argument.Filter;
        }

        return new Filter(isSingle: false) { Forwarder = ForwardToArgument, Parameter = parameter };
    }

    /// <summary>The result of a single filter, or <see cref="Item.None"/>.</summary>
    public Item Evaluate(Item input, Scope scope)
    {
        scope.Evaluation.Check();
        Filter filter = this;
        while (filter.Forwarder is { } forward)
        {
            filter = forward(ref input, ref scope, sink: null);
        }

        return filter.Evaluator!(input, scope);
    }

    /// <summary>The value of a single filter whose path is of no interest, or null when it has no result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Node? ValueFor(Item input, Scope scope) => Evaluate(input.Untracked, scope).Value;

    /// <summary>Pushes the results into the sink, and returns false if that wanted no more.</summary>
    public bool Run(Item input, Scope scope, Sink sink)
    {
        scope.Evaluation.Check();
        Filter filter = this;
        int callsWithoutResult = 1;
        while (filter.Forwarder is { } forward)
        {
            filter = forward(ref input, ref scope, sink);
            if (callsWithoutResult % CallsBetweenChecks == 0)
            {
                CheckProgress(scope, callsWithoutResult);
            }

            if (filter.Emits)
            {
                callsWithoutResult = 0;
            }

            callsWithoutResult++;
        }

        if (filter.Generator is { } generate)
        {
            return generate(input, scope, sink);
        }

        Item result = filter.Evaluator!(input, scope);
        return !result.Exists || sink(result);
    }

    /// <summary>The first result, without computing any other.</summary>
    public Item First(Item input, Scope scope) =>
        IsSingle ? Evaluate(input, scope) : Search(input, scope, stopsAtFirst: true);

    public Item Last(Item input, Scope scope) =>
        IsSingle ? Evaluate(input, scope) : Search(input, scope, stopsAtFirst: false);

    /// <summary>The values of all the results.</summary>
    public Node[] Collect(Node input, Scope scope)
    {
        if (!IsSingle)
        {
            return [.. Gather(input, scope, item => item.Value)];
        }

        Item result = Evaluate(input, scope);
        return result.Exists ? [result.Value] : [];
    }

    /// <summary>The paths of the results within the input.</summary>
    public List<Node[]> Paths(Node input, Scope scope) => Gather(Item.Tracking(input), scope, item => item.Keys());

    private static void CheckProgress(Scope scope, int callsWithoutResult)
    {
        scope.Evaluation.Check();
        if (callsWithoutResult > MostCallsWithoutResult)
        {
            throw new LimitException(
                "the recursion has taken 100 million steps without a result; does a function call itself without end?");
        }
    }

    private List<T> Gather<T>(Item input, Scope scope, Func<Item, T> convert)
    {
        List<T> results = [];
        bool Keep(Item item)
        {
            results.Add(convert(item));
            return true;
        }

        Run(input, scope, Keep);
        return results;
    }

    private Item Search(Item input, Scope scope, bool stopsAtFirst)
    {
        Item found = Item.None;
        bool Remember(Item item)
        {
            found = item;
            return !stopsAtFirst;
        }

        Run(input, scope, Remember);
        return found;
    }
}
