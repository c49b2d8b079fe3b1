using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>A variable that the expression uses without binding it, so that the caller must give it.</summary>
internal sealed record FreeVariable(string Name, Range Range);

/// <summary>What each name means at the point that the parser has reached.</summary>
internal sealed class Names(Lexer lexer)
{
    // Symbols and functions, innermost last.
    private readonly List<object> _declared = [];

    public List<FreeVariable> FreeVariables { get; } = [];

    public Symbol? Innermost => _declared.OfType<Symbol>().LastOrDefault();

    public void Declare(Function function) => _declared.Add(function);

    /// <summary>Parses with some symbols in force. They are forgotten afterwards, with any function that was declared meanwhile.</summary>
    public T With<T>(IEnumerable<Symbol> symbols, Func<T> parse)
    {
        int outer = _declared.Count;
        _declared.AddRange(symbols);
        T parsed = parse();
        _declared.RemoveRange(outer, _declared.Count - outer);
        return parsed;
    }

    public Symbol? Find(string name) => _declared.OfType<Symbol>().LastOrDefault(symbol => symbol.Name == name);

    public Filter Variable(string name, int start)
    {
        if (Find(name) is { } symbol)
        {
            return Filter.Variable(symbol);
        }

        if (name is "$ENV" or "$__loc__")
        {
            return name == "$ENV" ? InputBuiltins.Environment : Filter.Literal(MapOf(("file", "<top-level>"), ("line", lexer.Scanner.Text.Value.AsSpan(0, start).Count('\n') + 1)));
        }

        string bare = name[1..];
        FreeVariables.Add(new FreeVariable(bare, start..(start + name.Length)));
        return Filter.Single((_, scope) => scope.Evaluation.Options.Variables[bare]);
    }

    public Filter Call(string name, Filter[] arguments, int start)
    {
        switch (_declared.FindLast(each => each is Function function ? function.Name == name && function.Arity == arguments.Length : ((Symbol)each).Name == name && arguments.Length == 0))
        {
            case Function function:
                return function.Call(arguments);
            case Symbol parameter:
                parameter.IsUsed = true;
                return Filter.Argument(parameter);
            default:
                return BuiltinTable.All.Call(name, arguments) ?? throw lexer.Error(start, name.Length, $"{name}/{arguments.Length} is not defined{BuiltinTable.All.Suggest(name)}");
        }
    }
}
