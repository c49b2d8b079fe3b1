using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>The built-in functions, by name and number of arguments.</summary>
/// <remarks>
/// The table is filled when an expression first calls one, and never changes afterwards. Each row is a way to build a
/// filter from the arguments of a call; the methods that add rows do that for the common kinds of function.
/// </remarks>
internal sealed class BuiltinTable
{
    private readonly Dictionary<(string Name, int Arity), Func<Filter[], Filter>> _builders = [];

    private BuiltinTable()
    {
        TypeBuiltins.AddTo(this);
        GeneratorBuiltins.AddTo(this);
        CollectionBuiltins.AddTo(this);
        SortingBuiltins.AddTo(this);
        EntryBuiltins.AddTo(this);
        PathBuiltins.AddTo(this);
        StreamBuiltins.AddTo(this);
        StringBuiltins.AddTo(this);
        RegexBuiltins.AddTo(this);
        MathBuiltins.AddTo(this);
        DateBuiltins.AddTo(this);
        InputBuiltins.AddTo(this);
        DocumentBuiltins.AddTo(this);
        CommentBuiltins.AddTo(this);
        StyleBuiltins.AddTo(this);
        TagBuiltins.AddTo(this);
        AnchorBuiltins.AddTo(this);
        Add("builtins", _ => ListOf(_builders.Keys.Select(key => Node.FromString($"{key.Name}/{key.Arity}"))));
    }

    public static BuiltinTable All { get; } = new();

    /// <summary>Builds a call, or returns null when there is no such function.</summary>
    public Filter? Call(string name, Filter[] arguments) =>
        _builders.GetValueOrDefault((name, arguments.Length))?.Invoke(arguments);

    /// <summary>A hint to append to the error for a call that has no function. It may be empty.</summary>
    public string Suggest(string name)
    {
        string[] namesakes = [.. _builders.Keys.Where(key => key.Name == name).Select(key => $"{name}/{key.Arity}")];
        if (namesakes.Length == 0)
        {
            return Spelling.Suggest(name, _builders.Keys.Select(key => key.Name));
        }

        return $"; there is {string.Join(" and ", namesakes.Order())}, and \";\" separates arguments";
    }

    /// <summary>Adds a function that is built from the filters that it is given.</summary>
    public void AddBuilder(string name, int arity, Func<Filter[], Filter> build) => _builders.Add((name, arity), build);

    /// <summary>Adds a function that is built from one filter.</summary>
    public void AddBuilder(string name, Func<Filter, Filter> build) =>
        AddBuilder(name, arity: 1, arguments => build(arguments[0]));

    /// <summary>Adds a function that is built from two filters.</summary>
    public void AddBuilder(string name, Func<Filter, Filter, Filter> build) =>
        AddBuilder(name, arity: 2, arguments => build(arguments[0], arguments[1]));

    /// <summary>Adds a function without arguments.</summary>
    public void Add(string name, Filter filter) => AddBuilder(name, arity: 0, _ => filter);

    /// <summary>Adds a function of the input alone, which returns null for no result.</summary>
    public void Add(string name, Func<Node, Node?> compute) =>
        AddBuilder(name, arity: 0, _ => Filter.Single((input, _) => input.With(compute(input.Value))));

    /// <summary>Adds a function of the input and one value.</summary>
    public void Add(string name, Func<Node, Node, Node?> compute)
    {
        AddBuilder(name, arity: 1, arguments => Operands.ForEachValue(arguments[0], Build));

        Filter Build(Filter argument) => Filter.Single((input, scope) =>
        {
            if (argument.ValueFor(input, scope) is not { } value)
            {
                return Item.None;
            }

            return compute(input.Value, value);
        });
    }

    /// <summary>Adds a function of the input and several values, with one result.</summary>
    public void AddComputed(string name, int arity, Func<Item, Node[], Scope, Item> compute)
    {
        AddBuilder(name, arity, arguments => Operands.ForEachValue(arguments, Build));

        Filter Build(Filter[] singles) => Filter.Single((input, scope) =>
        {
            if (Operands.Values(singles, input, scope) is not { } values)
            {
                return Item.None;
            }

            return compute(input, values, scope);
        });
    }

    /// <summary>Adds a function of several values, with any number of results.</summary>
    public void AddGenerator(string name, int arity, Func<Node[], Scope, IEnumerable<Item>> generate)
    {
        AddBuilder(name, arity, arguments => Operands.ForEachValue(arguments, Build));

        Filter Build(Filter[] singles) => Filter.Many((input, scope, sink) =>
        {
            if (Operands.Values(singles, input, scope) is not { } values)
            {
                return true;
            }

            return scope.EmitAll(sink, generate(values, scope));
        });
    }

    /// <summary>Adds a function that runs one filter on values of its own choosing.</summary>
    public void AddHigherOrder(string name, Func<Node, Filter, Scope, Node?> compute)
    {
        AddBuilder(name, arity: 1, Build);

        Filter Build(Filter[] arguments) => Filter.Single((input, scope) => compute(input.Value, arguments[0], scope));
    }

    /// <summary>Adds a function that is written in jq's language, and parsed where it is called.</summary>
    /// <param name="signature">What stands between <c>def</c> and the colon, such as <c>until(test; next)</c>.</param>
    /// <param name="body">What stands between the colon and the semicolon.</param>
    public void Define(string signature, string body)
    {
        int parenthesis = signature.IndexOf('(', StringComparison.Ordinal);
        if (parenthesis < 0)
        {
            AddBuilder(signature, arity: 0, Build);
            return;
        }

        AddBuilder(signature[..parenthesis], arity: signature.AsSpan().Count(';') + 1, Build);

        Filter Build(Filter[] arguments)
        {
            ExpressionParser parser = new(new QueryText($"{signature}: {body};", "builtin"));
            return parser.ParseFunction().Call(arguments);
        }
    }
}
