namespace DataSelect.Expressions;

/// <summary>A parameter of a <c>def</c>. One written with <c>$</c> is a variable as well as a filter.</summary>
internal sealed record Parameter(Symbol AsFilter, Symbol? AsVariable);

/// <summary>A function that an expression defines.</summary>
/// <param name="name">Its name.</param>
/// <param name="parameters">Its parameters.</param>
/// <param name="enclosing">The innermost binding where it is defined, which is where its own scope branches off.</param>
internal sealed class Function(string name, Parameter[] parameters, Symbol? enclosing)
{
    public string Name => name;

    public int Arity => parameters.Length;

    /// <summary>Null while the body is being parsed, so a recursive call never counts as single.</summary>
    public Filter? Body { get; set; }

    public Filter Call(Filter[] arguments) => Flow.ForEachValue(
        [.. arguments.Where((_, i) => parameters[i].AsVariable is not null)],
        values => Filter.Forwarding(Body?.IsSingle == true, (ref input, ref scope, _) =>
        {
            Scope inner = scope.At(enclosing);
            for (int i = 0, next = 0; i < parameters.Length; i++)
            {
                // Capturing no more than is needed keeps a loop that passes its arguments on from growing a chain of scopes.
                Symbol filter = parameters[i].AsFilter;
                inner = inner.With(filter, !filter.IsUsed ? filter : arguments[i].Parameter is { } passed ? scope[passed] : new Closure(arguments[i], scope));
                if (parameters[i].AsVariable is { } variable)
                {
                    if (values[next++].Evaluate(input.Untracked, scope).Value is not { } value)
                    {
                        return Filter.Empty;
                    }

                    inner = inner.With(variable, value);
                }
            }

            scope = inner;
            return Body!;
        }));
}
