namespace DataSelect.Expressions;

/// <summary>A variable, parameter or label. Each declaration is one instance, so names need not be compared at run time.</summary>
internal sealed class Symbol(string name = "")
{
    public string Name => name;

    public bool IsUsed { get; set; }
}

/// <summary>A filter that was passed as an argument, with the scope that it was written in.</summary>
internal sealed record Closure(Filter Filter, Scope Scope);

/// <summary>The bindings in force, innermost first.</summary>
internal sealed class Scope
{
    private readonly Scope? _outer;
    private readonly Symbol? _symbol;
    private readonly object? _value;

    public Scope(Evaluation evaluation) => Evaluation = evaluation;

    private Scope(Scope outer, Symbol symbol, object value) => (_outer, _symbol, _value, Evaluation) = (outer, symbol, value, outer.Evaluation);

    public Evaluation Evaluation { get; }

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

    /// <summary>Passes a result on. Sinks call one another as deeply as the recursion that made them, so this checks the stack.</summary>
    public bool Emit(Sink sink, Item item)
    {
        Evaluation.Check();
        return sink(item);
    }
}
