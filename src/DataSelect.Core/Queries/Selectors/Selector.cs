using System.Diagnostics.CodeAnalysis;
using DataSelect.Editing;
using DataSelect.JsonPath;
using DataSelect.Selectors;

namespace DataSelect;

/// <summary>A parsed selector. It is immutable, so one instance can serve any number of documents and threads.</summary>
public sealed class Selector
{
    private readonly Step[] _steps;
    private readonly bool _isJsonPath;

    private Selector(QueryText text, Step[] steps, bool isJsonPath = false) => (Text, _steps, _isJsonPath) = (text, steps, isJsonPath);

    /// <summary>The selector <c>.</c>, which matches the root.</summary>
    public static Selector Root { get; } = new(new QueryText(".", "selector"), []);

    internal QueryText Text { get; }

    /// <summary>Parses a selector such as <c>items.(id=7).name</c>, or an RFC 9535 JSONPath such as <c>$.items[?@.id == 7].name</c>.</summary>
    /// <exception cref="QuerySyntaxException">The text is not a selector.</exception>
    /// <exception cref="LimitException">It nests more deeply than <paramref name="limits"/> allow.</exception>
    public static Selector Parse(string text, Limits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        QueryText query = new(text, "selector", limits);
        return JsonPathParser.Claims(text) ? new Selector(query, JsonPathParser.Parse(query), isJsonPath: true) : new Selector(query, new SelectorParser(query).Parse());
    }

    /// <summary>Finds the matches below <paramref name="root"/> in document order, as they are asked for.</summary>
    public IEnumerable<SelectorMatch> Select(Node root, MatchScope scope = MatchScope.All)
    {
        ArgumentNullException.ThrowIfNull(root);
        IEnumerable<SelectorMatch> matches = Walker.Walk(_steps, 0, new(NodePath.Root, root), WalkFrom(root, scope));
        return scope == MatchScope.First ? matches.Take(1) : matches;
    }

    /// <summary>Returns a root in which the matches hold <paramref name="value"/>. Missing maps and lists are created.</summary>
    /// <exception cref="NotFoundException">A condition or wildcard matches nothing.</exception>
    /// <exception cref="EditException">The put would replace a scalar to make room, or leave a gap in a list.</exception>
    public Node Put(Node root, Node value, PutOptions? options = null) => Put(root, (_, _) => value, options);

    /// <summary>Like <see cref="Put(Node, Node, PutOptions?)"/>, with a value for each place made from its path and present value.</summary>
    /// <param name="root">The root to start from, which is not changed.</param>
    /// <param name="value">Gets the path and the node that is there, or null for a new entry.</param>
    /// <param name="options">How the places are chosen.</param>
    public Node Put(Node root, Func<NodePath, Node?, Node> value, PutOptions? options = null) =>
        TryPut(root, value, options, out Node? edited) ? edited : throw NotFound(root, options?.Scope ?? MatchScope.First);

    /// <summary>Like <see cref="Put(Node, Func{NodePath, Node?, Node}, PutOptions?)"/>, but returns false when nothing matches.</summary>
    public bool TryPut(Node root, Func<NodePath, Node?, Node> value, PutOptions? options, [NotNullWhen(true)] out Node? edited)
    {
        ArgumentNullException.ThrowIfNull(root);
        ArgumentNullException.ThrowIfNull(value);
        RequireWritable();
        options ??= new PutOptions();
        edited = new PutPlanner(_steps, Text, WalkFrom(root, options.Scope), options with { Scope = Widen(options.Scope) }).Plan(value)?.Apply(root);
        return edited is not null;
    }

    /// <summary>Returns a root without the matches. Deleting the root itself leaves an empty container.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    public Node Delete(Node root, MatchScope scope = MatchScope.First) =>
        Delete(root, [this], scope) is var edited && edited != root ? edited : throw NotFound(root, scope);

    /// <summary>Deletes the matches of several selectors at once, so that none shifts another's indexes.</summary>
    /// <returns>The same root when nothing matches.</returns>
    public static Node Delete(Node root, IEnumerable<Selector> selectors, MatchScope scope)
    {
        ArgumentNullException.ThrowIfNull(selectors);
        EditTree edits = new();
        foreach (Selector selector in selectors)
        {
            selector.RequireWritable();
            foreach (SelectorMatch match in selector.Select(root, scope))
            {
                edits.At(match.Path).Remove();
            }
        }

        return edits.IsEmpty ? root : edits.Apply(root);
    }

    /// <summary>Explains why nothing matches below <paramref name="root"/>: the step that fails, and the nearest key.</summary>
    public NotFoundException NotFound(Node root, MatchScope scope = MatchScope.All)
    {
        ArgumentNullException.ThrowIfNull(root);
        return MissExplainer.Explain(_steps, Text, WalkFrom(root, scope));
    }

    /// <summary>The text that was parsed.</summary>
    public override string ToString() => Text.Value;

    // JSONPath has no "first that satisfies".
    private MatchScope Widen(MatchScope scope) => _isJsonPath && scope == MatchScope.FirstPerCondition ? MatchScope.All : scope;

    private Walk WalkFrom(Node root, MatchScope scope) =>
        new(root, Widen(scope) != MatchScope.FirstPerCondition, _isJsonPath ? new RootResults() : null);

    private void RequireWritable()
    {
        if (Array.Find(_steps, step => step is FactStep or KeysStep) is { } step)
        {
            throw new EditException($"{Text.Value[step.Range]} can be read but not changed", Text.Span(step.Range));
        }
    }
}
