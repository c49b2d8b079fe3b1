namespace DataSelect.Expressions;

/// <summary>A variable that the expression uses without binding it, so that the caller must give it.</summary>
internal sealed record FreeVariable(string Name, Range Range);

/// <summary>What each name means at the point that the parser has reached.</summary>
internal sealed class Names(Lexer lexer)
{
    // A label is written like a variable. This prefix, which no other name can have, keeps the two apart.
    private const string LabelPrefix = "*";

    // Symbols and functions, innermost last.
    private readonly List<object> _declared = [];

    public List<FreeVariable> FreeVariables { get; } = [];

    public Symbol? InnermostSymbol => _declared.OfType<Symbol>().LastOrDefault();

    public static Symbol NewLabel(string name) => new(LabelPrefix + name);

    public void Declare(Function function) => _declared.Add(function);

    /// <summary>Parses with some symbols in force.</summary>
    /// <remarks>They are forgotten afterwards, with any function that was declared meanwhile.</remarks>
    public Filter With(IEnumerable<Symbol> symbols, Func<Filter> parse)
    {
        int outerCount = _declared.Count;
        _declared.AddRange(symbols);
        Filter parsed = parse();
        _declared.RemoveRange(outerCount, _declared.Count - outerCount);
        return parsed;
    }

    public Symbol? FindLabel(string name) => FindSymbol(LabelPrefix + name);

    /// <summary>The filter that reads a variable, whose name has its <c>$</c> and stands at the given start.</summary>
    public Filter ResolveVariable(string name, int start)
    {
        if (FindSymbol(name) is { } symbol)
        {
            return Filter.Variable(symbol);
        }

        return name switch
        {
            "$ENV" => InputBuiltins.Environment,
            "$__loc__" => Filter.Literal(LocationOf(start)),
            _ => AddFreeVariable(name, start),
        };
    }

    /// <summary>The filter that calls a function or a parameter of the expression, or else a builtin.</summary>
    public Filter ResolveCall(string name, Filter[] arguments, int start)
    {
        object? callee = _declared.FindLast(declared => CanBeCalledAs(declared, name, arguments.Length));
        if (callee is Function function)
        {
            return function.Call(arguments);
        }

        if (callee is Symbol parameter)
        {
            parameter.IsUsed = true;
            return Filter.Argument(parameter);
        }

        if (BuiltinTable.All.Call(name, arguments) is { } builtin)
        {
            return builtin;
        }

        string suggestion = BuiltinTable.All.Suggest(name);
        throw lexer.Error(start, name.Length, $"{name}/{arguments.Length} is not defined{suggestion}");
    }

    private static bool CanBeCalledAs(object declared, string name, int arity)
    {
        if (declared is Function function)
        {
            return function.Name == name && function.Arity == arity;
        }

        return ((Symbol)declared).Name == name && arity == 0;
    }

    private Symbol? FindSymbol(string name) => _declared.OfType<Symbol>().LastOrDefault(symbol => symbol.Name == name);

    private MapNode LocationOf(int position)
    {
        int line = lexer.Scanner.Text.Value.AsSpan(0, position).Count('\n') + 1;
        return MapNode.Create([new("file", "<top-level>"), new("line", line)]);
    }

    private Filter AddFreeVariable(string name, int start)
    {
        string bareName = name[1..];
        FreeVariables.Add(new FreeVariable(bareName, start..(start + name.Length)));
        return Filter.GivenVariable(bareName);
    }
}
