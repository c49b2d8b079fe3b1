using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>The built-in functions. The table is filled when an expression first calls one, and never changes afterwards.</summary>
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
        Add("builtins", _ => ListOf(_builders.Keys.Select(key => Node.FromString($"{key.Name}/{key.Arity}"))));
    }

    public static BuiltinTable All { get; } = new();

    public Filter? Call(string name, Filter[] arguments) => _builders.GetValueOrDefault((name, arguments.Length))?.Invoke(arguments);

    public string Suggest(string name) => _builders.Keys.Where(key => key.Name == name).Select(key => $"{name}/{key.Arity}").Order().ToArray() is { Length: > 0 } others
        ? $"; there is {string.Join(" and ", others)}, and \";\" separates arguments"
        : Spelling.Suggest(name, _builders.Keys.Select(key => key.Name));

    /// <summary>Adds a function that is built from the filters that it is given.</summary>
    public void Add(string name, int arity, Func<Filter[], Filter> build) => _builders.Add((name, arity), build);

    public void Add(string name, Filter filter) => Add(name, 0, _ => filter);

    /// <summary>Adds a function of the input alone, which returns null for no result.</summary>
    public void Add(string name, Func<Node, Node?> compute) => Add(name, 0, _ => Filter.Single((input, _) => input.With(compute(input.Value))));

    /// <summary>Adds a function of the input and one value.</summary>
    public void Add(string name, Func<Node, Node, Node?> compute) => Add(name, 1, arguments => Flow.ForEachValue(arguments[0], argument => Filter.Single((input, scope) =>
        argument.Evaluate(input.Untracked, scope).Value is { } value ? compute(input.Value, value) : null)));

    /// <summary>Adds a function of the input and several values, with one result.</summary>
    public void AddComputed(string name, int arity, Func<Item, Node[], Scope, Item> compute) => Add(name, arity, arguments => Flow.ForEachValue(arguments, singles =>
        Filter.Single((input, scope) => Flow.Values(singles, input, scope) is { } values ? compute(input, values, scope) : default)));

    /// <summary>Adds a function of the input and several values, with any number of results.</summary>
    public void AddGenerator(string name, int arity, Func<Item, Node[], Scope, IEnumerable<Item>> generate) => Add(name, arity, arguments => Flow.ForEachValue(arguments, singles =>
        Filter.Many((input, scope, sink) => Flow.Values(singles, input, scope) is not { } values || generate(input, values, scope).All(item => scope.Emit(sink, item)))));

    /// <summary>Adds a function that runs one filter on values of its own choosing.</summary>
    public void AddHigherOrder(string name, Func<Node, Filter, Scope, Node?> compute) =>
        Add(name, 1, arguments => Filter.Single((input, scope) => compute(input.Value, arguments[0], scope)));

    /// <summary>Adds a function that is written in the language itself, and parsed where it is called.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="parameters">Its parameters as they stand in a <c>def</c>, or empty.</param>
    /// <param name="body">Its body.</param>
    public void Define(string name, string parameters, string body) => Add(name, parameters.Length == 0 ? 0 : parameters.Split(';').Length, arguments =>
        new ExpressionParser(new QueryText($"{name}{(parameters.Length == 0 ? "" : $"({parameters})")}: {body};", "builtin")).Define().Call(arguments));
}
