using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Parses what follows one <c>as</c>.</summary>
internal sealed class PatternParser(Lexer lexer, TermParser terms, ExpressionParser expressions)
{
    private readonly List<Symbol> _variables = [];
    private readonly List<Extraction> _extractions = [];

    public Pattern Parse()
    {
        Symbol whole = new();
        List<Extraction[]> alternatives = [];
        do
        {
            _extractions.Clear();
            Shape(whole, Filter.Identity);
            alternatives.Add([.. _extractions]);
        }
        while (lexer.Take("?//"));
        return alternatives is [[Extraction only]] ? new Pattern(only.Target, [], _variables) : new Pattern(whole, alternatives, _variables);
    }

    private static Filter Child(Filter key) => Navigation.Index(Filter.Identity, key, isOptional: false);

    private Symbol Shape(Symbol source, Filter part)
    {
        Symbol target = lexer.Current == '$' ? Named(lexer.Variable()) : new Symbol();
        _extractions.Add(new Extraction(target, source, part));
        return target.Name.Length > 0 ? target : lexer.Scanner.Nested(() => Container(target));
    }

    private Symbol Container(Symbol container)
    {
        bool isList = lexer.Take("[");
        if (!isList && !lexer.Take("{"))
        {
            throw lexer.Unexpected("a $variable, \"[\" or \"{\"");
        }

        int index = 0;
        do
        {
            _ = isList ? Shape(container, Child(Filter.Literal(Numeric(index++)))) : Entry(container);
        }
        while (lexer.Take(","));
        lexer.Expect(isList ? "]" : "}");
        return container;
    }

    private Symbol Entry(Symbol map)
    {
        if (lexer.Current == '$')
        {
            Symbol variable = Named(lexer.Variable());
            _extractions.Add(new Extraction(variable, map, Child(Filter.Literal(variable.Name[1..]))));
            return lexer.Take(":") ? Shape(variable, Filter.Identity) : variable;
        }

        // A computed key sees the variables that its own shape has bound so far.
        Filter key = expressions.Names.With(_extractions.Select(extraction => extraction.Target), terms.Key);
        lexer.Expect(":");
        return Shape(map, Child(key));
    }

    private Symbol Named(string name)
    {
        if (!_variables.Exists(variable => variable.Name == name))
        {
            _variables.Add(new Symbol(name));
        }

        return _variables.Find(variable => variable.Name == name)!;
    }
}
