namespace DataSelect.Expressions;

/// <summary>Parses pipes, definitions, bindings and operators, and compiles them as it goes.</summary>
/// <remarks>
/// From the loosest to the tightest: a pipeline is stages joined by <c>|</c>; a stage is bindings joined by commas; a
/// binding is an operation that <c>as</c> may follow; and an operation is terms joined by operators.
/// </remarks>
internal sealed class ExpressionParser
{
    private readonly Lexer _lexer;
    private readonly Names _names;
    private readonly TermParser _terms;

    public ExpressionParser(QueryText text)
    {
        _lexer = new Lexer(text);
        _names = new Names(_lexer);
        _terms = new TermParser(_lexer, _names, this);
    }

    public List<FreeVariable> FreeVariables => _names.FreeVariables;

    /// <summary>Parses the whole text.</summary>
    public Filter ParseProgram()
    {
        if (_lexer.Token is "import" or "include" or "module")
        {
            throw _lexer.ErrorAtToken("modules are not supported");
        }

        Filter program = ParseDefinitions(mayEnd: true);
        if (!_lexer.AtEnd)
        {
            throw _lexer.Unexpected("an operator or the end");
        }

        return program;
    }

    /// <summary>Parses any number of <c>def</c>s, and the pipeline that can use them.</summary>
    /// <param name="mayEnd">Whether the text may end in place of the pipeline.</param>
    public Filter ParseDefinitions(bool mayEnd = false)
    {
        return _names.With(symbols: [], () =>
        {
            while (_lexer.Take("def"))
            {
                ParseFunction();
            }

            if (mayEnd && _lexer.AtEnd)
            {
                return Filter.Identity;
            }

            return ParsePipeline();
        });
    }

    /// <summary>Parses what follows <c>def</c>, and declares the function.</summary>
    public Function ParseFunction()
    {
        string name = _lexer.ReadName();
        Parameter[] parameters = ParseParameters();
        _lexer.Expect(":");

        // It is declared before its body is parsed, so that it can call itself.
        Function function = new(name, parameters, _names.InnermostSymbol);
        _names.Declare(function);
        function.Body = _names.With(SymbolsOf(parameters), () => ParsePipelineUntil(";"));
        return function;
    }

    /// <summary>Parses a whole expression, as far as it goes.</summary>
    /// <param name="takesCommas">False in the value of an object's entry, which a comma ends.</param>
    public Filter ParsePipeline(bool takesCommas = true)
    {
        List<Filter> stages = [];
        do
        {
            List<Filter> parts = [];
            do
            {
                parts.Add(ParseBinding(takesCommas));
            }
            while (takesCommas && _lexer.Take(","));

            stages.Add(Flow.Sequence([.. parts]));
        }
        while (_lexer.Take("|"));

        return JoinStages(stages);
    }

    /// <summary>Parses a pipeline, and the token that must follow it.</summary>
    public Filter ParsePipelineUntil(string closer)
    {
        Filter pipeline = ParsePipeline();
        _lexer.Expect(closer);
        return pipeline;
    }

    /// <summary>Parses terms joined by operators that bind at least as tightly as <paramref name="loosest"/>.</summary>
    public Filter ParseOperation(Precedence loosest = Precedence.Alternative)
    {
        Filter left = _terms.ParseTerm();
        while (Operators.Find(_lexer.Token) is { } infix && infix.Precedence >= loosest)
        {
            _lexer.Expect(_lexer.Token);
            Filter right = ParseRightSide(infix);
            left = infix.Build(left, right);
            CheckChaining(infix);
        }

        return left;
    }

    /// <summary>Parses what follows <c>as</c>.</summary>
    public Pattern ParsePattern() => new PatternParser(_lexer, _names, _terms).ParsePattern();

    private static IEnumerable<Symbol> SymbolsOf(Parameter[] parameters)
    {
        foreach (Parameter parameter in parameters)
        {
            yield return parameter.AsFilter;
            if (parameter.AsVariable is { } variable)
            {
                yield return variable;
            }
        }
    }

    // Pipes group from the right, so that each stage can forward to all the rest.
    private static Filter JoinStages(List<Filter> stages)
    {
        Filter rest = stages[^1];
        for (int i = stages.Count - 2; i >= 0; i--)
        {
            rest = Flow.Pipe(stages[i], rest);
        }

        return rest;
    }

    private Parameter[] ParseParameters()
    {
        if (!_lexer.Take("("))
        {
            return [];
        }

        List<Parameter> parameters = [];
        do
        {
            parameters.Add(ParseParameter());
        }
        while (_lexer.Take(";"));

        _lexer.Expect(")");
        return [.. parameters];
    }

    private Parameter ParseParameter()
    {
        if (_lexer.Current != '$')
        {
            return new Parameter(AsFilter: new Symbol(_lexer.ReadName()), AsVariable: null);
        }

        string variable = _lexer.ReadVariable();
        return new Parameter(AsFilter: new Symbol(variable[1..]), AsVariable: new Symbol(variable));
    }

    private Filter ParseBinding(bool takesCommas)
    {
        Filter source = ParseOperation();
        if (!_lexer.Take("as"))
        {
            return source;
        }

        Pattern pattern = ParsePattern();
        _lexer.Expect("|");

        Filter ParseBody() => _names.With(pattern.Variables, () => ParsePipeline(takesCommas));

        return pattern.Bind(source, _lexer.Scanner.Nested(ParseBody));
    }

    private Filter ParseRightSide(Operator infix)
    {
        if (infix.Grouping == Grouping.Right)
        {
            return _lexer.Scanner.Nested(() => ParseOperation(infix.Precedence));
        }

        return ParseOperation(infix.Precedence + 1);
    }

    private void CheckChaining(Operator previous)
    {
        if (previous.Grouping == Grouping.None && Operators.Find(_lexer.Token)?.Precedence == previous.Precedence)
        {
            throw _lexer.ErrorAtToken("this operator does not chain; add parentheses");
        }
    }
}
