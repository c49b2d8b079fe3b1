using System.Diagnostics.CodeAnalysis;
using DataSelect.Editing;
using DataSelect.JsonPath;
using DataSelect.Selectors;

namespace DataSelect;

/// <summary>
/// A parsed selector. It is immutable, so one instance can serve any number of documents and threads.
/// </summary>
public sealed class Selector
{
    private readonly Step[] _steps;
    private readonly bool _isJsonPath;

    private Selector(QueryText text, Step[] steps, bool isJsonPath = false)
    {
        Text = text;
        _steps = steps;
        _isJsonPath = isJsonPath;
    }

    /// <summary>The selector <c>.</c>, which matches the root.</summary>
    public static Selector Root { get; } = new(new QueryText(".", "selector"), []);

    internal QueryText Text { get; }

    private bool EndsInKey => _steps is [.., KeyStep or SearchStep { NamesKey: true }];

    /// <summary>
    /// Parses a selector such as <c>items.(id=7).name</c>, or an RFC 9535 JSONPath such as
    /// <c>$.items[?@.id == 7].name</c>.
    /// </summary>
    /// <exception cref="QuerySyntaxException">The text is not a selector.</exception>
    /// <exception cref="LimitException">It nests more deeply than <paramref name="limits"/> allow.</exception>
    public static Selector Parse(string text, Limits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Parse(new QueryText(text, "selector", limits));
    }

    /// <summary>
    /// The same selector, with keys that match in any letter case. A key in the very case is preferred, and a new one
    /// is spelled as in the selector.
    /// </summary>
    public Selector IgnoringCase() => Parse(new QueryText(Text.Value, "selector", Text.Limits) { IgnoresCase = true });

    /// <summary>Finds the matches below <paramref name="root"/> in document order, as they are asked for.</summary>
    public IEnumerable<SelectorMatch> Select(Node root, MatchScope scope = MatchScope.All)
    {
        ArgumentNullException.ThrowIfNull(root);
        SelectorMatch start = new(NodePath.Root, root);
        Walk walk = WalkFrom(root, scope);
        IEnumerable<SelectorMatch> matches = Walker.Walk(DottedKey.Join(_steps, root), next: 0, start, walk);
        if (walk.TakesEveryRepeat)
        {
            return WithEveryRepeat(matches);
        }

        return scope == MatchScope.First ? matches.Take(1) : matches;
    }

    /// <summary>
    /// Returns a root in which the matches hold <paramref name="value"/>. Missing maps and lists are created.
    /// </summary>
    /// <exception cref="NotFoundException">A condition or wildcard matches nothing.</exception>
    /// <exception cref="EditException">
    /// The put would replace a scalar to make room, or leave a gap in a list.
    /// </exception>
    public Node Put(Node root, Node value, PutOptions? options = null) => Put(root, (_, _) => value, options);

    /// <summary>
    /// Like <see cref="Put(Node, Node, PutOptions?)"/>, with a value for each place made from its path and present
    /// value.
    /// </summary>
    /// <param name="root">The root to start from, which is not changed.</param>
    /// <param name="value">Gets the path and the node that is there, or null for a new entry.</param>
    /// <param name="options">How the places are chosen.</param>
    public Node Put(Node root, Func<NodePath, Node?, Node> value, PutOptions? options = null)
    {
        if (!TryPut(root, value, options, out Node? edited))
        {
            throw NotFound(root, options?.Scope ?? MatchScope.First);
        }

        return edited;
    }

    /// <summary>
    /// Like <see cref="Put(Node, Func{NodePath, Node?, Node}, PutOptions?)"/>, but returns false when nothing matches.
    /// </summary>
    public bool TryPut(
        Node root, Func<NodePath, Node?, Node> value, PutOptions? options, [NotNullWhen(true)] out Node? edited)
    {
        ArgumentNullException.ThrowIfNull(root);
        ArgumentNullException.ThrowIfNull(value);
        RequireWritable();

        options ??= new PutOptions();
        Walk walk = WalkFrom(root, options.Scope);
        Step[] steps = DottedKey.Join(_steps, root);
        PutPlanner planner = new(steps, Text, walk, options with { Scope = EffectiveScope(options.Scope) });
        edited = planner.Plan(value)?.Apply(root);
        return edited is not null;
    }

    /// <summary>Returns a root without the matches. Deleting the root itself leaves an empty container.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    public Node Delete(Node root, MatchScope scope = MatchScope.First)
    {
        Node edited = Delete(root, [this], scope);
        if (edited == root)
        {
            throw NotFound(root, scope);
        }

        return edited;
    }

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

    /// <summary>
    /// Explains why nothing matches below <paramref name="root"/>: the step that fails, and the nearest key.
    /// </summary>
    public NotFoundException NotFound(Node root, MatchScope scope = MatchScope.All)
    {
        ArgumentNullException.ThrowIfNull(root);
        NotFoundException error = new MissExplainer(Text, WalkFrom(root, scope)).Explain(DottedKey.Join(_steps, root));
        error.TakeRemarkOf(root.Span.Source);
        return error;
    }

    /// <summary>The text that was parsed.</summary>
    public override string ToString() => Text.Value;

    private static Selector Parse(QueryText query)
    {
        if (JsonPathParser.IsJsonPath(query.Value))
        {
            return new Selector(query, JsonPathParser.Parse(query), isJsonPath: true);
        }

        return new Selector(query, SelectorParser.Parse(query));
    }

    private static IEnumerable<SelectorMatch> WithEveryRepeat(IEnumerable<SelectorMatch> matches)
    {
        foreach (SelectorMatch match in matches)
        {
            // Nearly all matches have no repeats, and need no list of one.
            if (match.Node.Repeats is null)
            {
                yield return match;
                continue;
            }

            foreach (SelectorMatch repeat in ItemAccess.EachRepeat(match))
            {
                yield return repeat;
            }
        }
    }

    // A filter of JSONPath always gives every child that passes, never only the first.
    private MatchScope EffectiveScope(MatchScope scope)
    {
        if (_isJsonPath && scope == MatchScope.FirstPerCondition)
        {
            return MatchScope.All;
        }

        return scope;
    }

    private Walk WalkFrom(Node root, MatchScope scope)
    {
        bool multiple = EffectiveScope(scope) != MatchScope.FirstPerCondition;
        if (_isJsonPath)
        {
            return new Walk(root, multiple, new RootResults());
        }

        return new Walk(root, multiple) { TakesEveryRepeat = scope == MatchScope.All && EndsInKey };
    }

    private void RequireWritable()
    {
        if (Array.Find(_steps, step => step is FactStep or KeysStep) is { } step)
        {
            throw new EditException($"{Text.Value[step.Range]} can be read but not changed", Text.Span(step.Range));
        }
    }
}
