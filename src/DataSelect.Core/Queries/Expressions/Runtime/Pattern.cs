namespace DataSelect.Expressions;

/// <summary>One step in taking a value apart, which works as <c>($Source | Part) as $Target</c> does.</summary>
internal sealed record Extraction(Symbol Target, Symbol Source, Filter Part);

/// <summary>What follows <c>as</c>: a variable, or shapes to take a value apart by.</summary>
/// <param name="Whole">Holds the value itself.</param>
/// <param name="Alternatives">
/// The steps of each shape, or none for a plain variable. The first shape that works is used.
/// </param>
/// <param name="Variables">The named variables of all shapes.</param>
internal sealed record Pattern(Symbol Whole, List<Extraction[]> Alternatives, List<Symbol> Variables)
{
    /// <summary><c>source as pattern | body</c>.</summary>
    public Filter Bind(Filter source, Filter body) => Flow.Bind(source, Whole, Around(body));

    /// <summary>Runs the body in a scope that has <see cref="Whole"/>, with the other variables added.</summary>
    public Filter Around(Filter body)
    {
        Filter[] attempts = [.. Alternatives.Select(shape => AroundShape(shape, body))];
        return attempts switch
        {
            [] => body,
            [Filter only] => only,
            _ => FirstWithoutError(attempts),
        };
    }

    private Filter AroundShape(Extraction[] shape, Filter body)
    {
        // A def in the body finds its scope by the last variable, so that one must be bound after all the others.
        Symbol lastVariable = Variables[^1];
        Filter bound = body;
        if (shape[^1].Target != lastVariable)
        {
            bound = Flow.Bind(Filter.Variable(lastVariable), lastVariable, body);
        }

        foreach (Extraction extraction in Enumerable.Reverse(shape))
        {
            Filter part = Flow.Pipe(Filter.Variable(extraction.Source), extraction.Part);
            bound = Flow.Bind(part, extraction.Target, bound);
        }

        return bound;
    }

    private Filter FirstWithoutError(Filter[] attempts)
    {
        return Filter.Many((input, scope, sink) =>
        {
            // A variable that only another shape has is null.
            foreach (Symbol variable in Variables)
            {
                scope = scope.With(variable, Node.Null);
            }

            int attempt = 0;
            while (true)
            {
                try
                {
                    return attempts[attempt].Run(input, scope, sink);
                }
                catch (RaisedError) when (attempt < attempts.Length - 1)
                {
                    attempt++;
                }
            }
        });
    }
}
