namespace DataSelect.Expressions;

/// <summary>A variable, parameter or label.</summary>
/// <remarks>
/// Each declaration is one instance, so names need not be compared at run time. A symbol without a name holds an
/// intermediate value, which no expression can refer to.
/// </remarks>
internal sealed class Symbol(string name = "")
{
    public string Name => name;

    /// <summary>For a parameter, whether the function's body calls it.</summary>
    public bool IsUsed { get; set; }
}

/// <summary>A filter that was passed as an argument, with the scope that it was written in.</summary>
internal sealed record Closure(Filter Filter, Scope Scope);

/// <summary>The bindings in force, as a chain from the innermost to the outermost.</summary>
internal sealed class Scope
{
    private readonly Scope? _outer;
    private readonly Symbol? _symbol;
    private readonly object? _value;

    /// <summary>Makes the outermost scope, which binds nothing.</summary>
    public Scope(Evaluation evaluation) => Evaluation = evaluation;

    private Scope(Scope outer, Symbol symbol, object value)
    {
        _outer = outer;
        _symbol = symbol;
        _value = value;
        Evaluation = outer.Evaluation;
    }

    public Evaluation Evaluation { get; }

    /// <summary>The <see cref="Node"/> of a variable, or the <see cref="Closure"/> of a parameter.</summary>
    public object this[Symbol symbol] => At(symbol)._value!;

    public Scope With(Symbol symbol, object value) => new(this, symbol, value);

    /// <summary>The scope as it was just after <paramref name="symbol"/> was bound; the outermost for null.</summary>
    public Scope At(Symbol? symbol)
    {
        Scope scope = this;
        while (scope._symbol != symbol)
        {
            scope = scope._outer!;
        }

        return scope;
    }

    /// <summary>Passes a result on, and returns whether more are wanted.</summary>
    public bool Emit(Sink sink, Item item)
    {
        // Sinks call one another as deeply as the recursion that made them, so they too can use up the stack.
        Evaluation.Check();
        return sink(item);
    }

    /// <summary>Passes results on for as long as more are wanted, and returns whether they still are.</summary>
    public bool EmitAll(Sink sink, IEnumerable<Item> items)
    {
        foreach (Item item in items)
        {
            if (!Emit(sink, item))
            {
                return false;
            }
        }

        return true;
    }
}
