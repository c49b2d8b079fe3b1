namespace DataSelect.Expressions;

/// <summary>Parses pipes, definitions, bindings and operators, and compiles them as it goes.</summary>
internal sealed class ExpressionParser
{
    private readonly Lexer _lexer;
    private readonly TermParser _terms;

    public ExpressionParser(QueryText text)
    {
        _lexer = new Lexer(text);
        Names = new Names(_lexer);
        _terms = new TermParser(_lexer, Names, this);
    }

    public Names Names { get; }

    public Filter Program()
    {
        Filter filter = _lexer.Token is "import" or "include" or "module" ? throw _lexer.Error(_lexer.Position, _lexer.Token.Length, "modules are not supported") : Definitions(mayEnd: true);
        return _lexer.Token.Length == 0 ? filter : throw _lexer.Unexpected("an operator or the end");
    }

    /// <param name="takesCommas">False in the value of an object's entry, which a comma ends.</param>
    public Filter Pipeline(bool takesCommas = true)
    {
        List<Filter> stages = [];
        do
        {
            List<Filter> parts = [];
            do
            {
                parts.Add(Binding(takesCommas));
            }
            while (takesCommas && _lexer.Take(","));
            stages.Add(Flow.Sequence([.. parts]));
        }
        while (_lexer.Take("|"));
        return Enumerable.Reverse(stages).Aggregate((rest, stage) => Flow.Pipe(stage, rest));
    }

    /// <summary>Parses any number of <c>def</c>s, and the pipeline that can use them.</summary>
    public Filter Definitions(bool mayEnd = false) => Names.With([], () =>
    {
        while (_lexer.Take("def"))
        {
            Define();
        }

        return mayEnd && _lexer.Token.Length == 0 ? Filter.Identity : Pipeline();
    });

    /// <summary>Parses operands joined by operators that bind at least as tightly as <paramref name="level"/>.</summary>
    public Filter Operation(int level = 0)
    {
        Filter left = _terms.Postfix();
        while (Operators.Find(_lexer.Token) is { } found && found.Level >= level)
        {
            _lexer.Expect(_lexer.Token);
            left = found.Build(left, found.GroupsRight ? _lexer.Scanner.Nested(() => Operation(found.Level)) : Operation(found.Level + 1));
            if (!found.Chains && Operators.Find(_lexer.Token)?.Level == found.Level)
            {
                throw _lexer.Error(_lexer.Position, _lexer.Token.Length, "this operator does not chain; add parentheses");
            }
        }

        return left;
    }

    public Pattern Pattern() => new PatternParser(_lexer, _terms, this).Parse();

    /// <summary>Parses the next part of an expression, and the token that must follow it.</summary>
    public Filter Until(string token)
    {
        Filter filter = Pipeline();
        _lexer.Expect(token);
        return filter;
    }

    private Filter Binding(bool takesCommas)
    {
        Filter source = Operation();
        if (!_lexer.Take("as"))
        {
            return source;
        }

        Pattern pattern = Pattern();
        _lexer.Expect("|");
        return pattern.Bind(source, _lexer.Scanner.Nested(() => Names.With(pattern.Variables, () => Pipeline(takesCommas))));
    }

    /// <summary>Parses what follows <c>def</c>, and declares the function.</summary>
    public Function Define()
    {
        string name = _lexer.Name();
        List<Parameter> parameters = [];
        if (_lexer.Take("("))
        {
            do
            {
                Symbol? variable = _lexer.Current == '$' ? new Symbol(_lexer.Variable()) : null;
                parameters.Add(new Parameter(new Symbol(variable?.Name[1..] ?? _lexer.Name()), variable));
            }
            while (_lexer.Take(";"));
            _lexer.Expect(")");
        }

        _lexer.Expect(":");
        Function function = new(name, [.. parameters], Names.Innermost);
        Names.Declare(function);
        function.Body = Names.With(parameters.SelectMany(each => new[] { each.AsFilter, each.AsVariable }).OfType<Symbol>(), () => Until(";"));
        return function;
    }
}
