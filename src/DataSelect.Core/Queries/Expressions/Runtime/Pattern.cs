namespace DataSelect.Expressions;

/// <summary>One binding of a destructuring: <paramref name="Target"/> gets what <paramref name="Part"/> takes from the value of <paramref name="Source"/>.</summary>
internal sealed record Extraction(Symbol Target, Symbol Source, Filter Part);

/// <summary>What follows <c>as</c>: a variable, or shapes to take a value apart by, of which the first that works is used.</summary>
/// <param name="Whole">Holds the value itself.</param>
/// <param name="Alternatives">The bindings of each shape; none for a plain variable.</param>
/// <param name="Variables">The named variables of all shapes.</param>
internal sealed record Pattern(Symbol Whole, List<Extraction[]> Alternatives, List<Symbol> Variables)
{
    public Filter Bind(Filter source, Filter body) => Flow.Bind(source, Whole, Around(body));

    /// <summary>Runs the body in a scope that has <see cref="Whole"/>, with the other variables added.</summary>
    public Filter Around(Filter body)
    {
        // A def in the body finds its scope by the last variable, so that one must be bound after all the others.
        Filter Ending(Extraction[] extractions) => extractions[^1].Target == Variables[^1] ? body : Flow.Bind(Filter.Variable(Variables[^1]), Variables[^1], body);
        Filter[] attempts = [.. Alternatives.Select(extractions => Enumerable.Reverse(extractions).Aggregate(Ending(extractions), (rest, extraction) =>
            Flow.Bind(Flow.Pipe(Filter.Variable(extraction.Source), extraction.Part), extraction.Target, rest)))];
        return attempts.Length <= 1 ? attempts.FirstOrDefault(body) : Filter.Many((input, scope, sink) =>
        {
            scope = Variables.Aggregate(scope, (outer, variable) => outer.With(variable, Node.Null));
            for (int i = 0; ; i++)
            {
                try
                {
                    return attempts[i].Run(input, scope, sink);
                }
                catch (RaisedError) when (i < attempts.Length - 1)
                {
                }
            }
        });
    }
}
