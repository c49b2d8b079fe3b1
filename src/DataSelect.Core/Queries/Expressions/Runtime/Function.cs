namespace DataSelect.Expressions;

/// <summary>A parameter of a <c>def</c>. One written with <c>$</c> is a variable as well as a filter.</summary>
internal sealed record Parameter(Symbol AsFilter, Symbol? AsVariable);

/// <summary>A function that an expression defines.</summary>
/// <remarks>
/// Its own scope branches off at <paramref name="enclosing"/>, the innermost binding where it is defined.
/// </remarks>
internal sealed class Function(string name, Parameter[] parameters, Symbol? enclosing)
{
    public string Name => name;

    public int Arity => parameters.Length;

    /// <summary>Null while the body is being parsed, so a recursive call never counts as single.</summary>
    public Filter? Body { get; set; }

    /// <summary>Builds a call, which runs the body once for each choice of values for the variables.</summary>
    public Filter Call(Filter[] arguments)
    {
        Filter[] variableArguments = [.. arguments.Where((_, i) => parameters[i].AsVariable is not null)];
        return Operands.ForEachValue(variableArguments, singles => Enter(arguments, singles));
    }

    // Capturing no more than is needed keeps a loop that passes its arguments on from growing a chain of scopes.
    private static object Capture(Symbol parameter, Filter argument, Scope caller)
    {
        if (!parameter.IsUsed)
        {
            // Nothing will read this binding, so any object does.
            return parameter;
        }

        if (argument.Parameter is { } passedOn)
        {
            return caller[passedOn];
        }

        return new Closure(argument, caller);
    }

    // Binds the parameters, and forwards to the body.
    private Filter Enter(Filter[] arguments, Filter[] variableArguments)
    {
        bool isSingle = Body is { IsSingle: true };
        return Filter.Forwarding(isSingle, (ref input, ref scope, _) =>
        {
            Scope inner = scope.At(enclosing);
            int variablesBound = 0;
            for (int i = 0; i < parameters.Length; i++)
            {
                Parameter parameter = parameters[i];
                inner = inner.With(parameter.AsFilter, Capture(parameter.AsFilter, arguments[i], scope));
                if (parameter.AsVariable is not { } variable)
                {
                    continue;
                }

                if (variableArguments[variablesBound].ValueFor(input, scope) is not { } value)
                {
                    return Filter.Empty;
                }

                inner = inner.With(variable, value);
                variablesBound++;
            }

            scope = inner;
            return Body!;
        });
    }
}
