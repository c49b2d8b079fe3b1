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

    internal Step[] Steps => _steps;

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
    public Selector IgnoringCase() => Again(ignoresCase: true, Text.Formats, Text.Warn);

    /// <summary>
    /// The same selector, with the formats that steps such as <c>[@yaml]</c> can name. One that has formats keeps them.
    /// </summary>
    /// <remarks>A document gives its own to the selectors that are passed to it.</remarks>
    /// <param name="formats">The formats, such as <c>DataFile.Formats</c>.</param>
    /// <param name="warn">Gets what reading and editing the documents in strings warns of.</param>
    public Selector WithFormats(FormatRegistry formats, Action<DataWarning>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(formats);
        bool mayNeedThem = Text.Formats is null && !_isJsonPath && Text.Value.Contains('@', StringComparison.Ordinal);
        return mayNeedThem ? Again(Text.IgnoresCase, formats, warn) : this;
    }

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
        PutPlanner planner = Planner(DottedKey.Join(_steps, root), root, options, SiblingFinder.For(root, options));
        edited = planner.Plan(value)?.Apply(root);
        return edited is not null;
    }

    /// <summary>
    /// Returns a root in which the match has gone to the place of <paramref name="to"/>, to be written with its text.
    /// </summary>
    /// <remarks>
    /// Within one map that is a rename in place, and within one list a new order. Both selectors see the root as it is
    /// before the move. If they start with the same steps, there is one move in each match of those.
    /// </remarks>
    /// <exception cref="NotFoundException">Nothing matches, or there is no place to go.</exception>
    /// <exception cref="EditException">
    /// The place is inside the match, cannot be made, or is one for several matches.
    /// </exception>
    public Node Move(Node root, Selector to, PutOptions? options = null)
    {
        RequireWritable();
        return Relocate(root, to, options ?? new PutOptions(), moves: true);
    }

    /// <summary>Like <see cref="Move"/>, but the match also stays where it is.</summary>
    /// <inheritdoc cref="Move" path="/exception"/>
    public Node Copy(Node root, Selector to, PutOptions? options = null) =>
        Relocate(root, to, options ?? new PutOptions(), moves: false);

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
        return NotFoundFrom(new SelectorMatch(NodePath.Root, root), root, scope);
    }

    /// <summary>The text that was parsed.</summary>
    public override string ToString() => Text.Value;

    /// <summary>All the matches when the first step is taken from <paramref name="start"/>.</summary>
    internal IEnumerable<SelectorMatch> SelectFrom(SelectorMatch start, Node root) =>
        Walker.Walk(DottedKey.Join(_steps, start.Node), next: 0, start, WalkFrom(root, MatchScope.All));

    internal NotFoundException NotFoundFrom(SelectorMatch start, Node root, MatchScope scope = MatchScope.All)
    {
        MissExplainer explainer = new(Text, WalkFrom(root, scope), start);
        NotFoundException error = explainer.Explain(DottedKey.Join(_steps, start.Node));
        error.TakeRemarkOf(root.Span.Source);
        return error;
    }

    internal PutPlanner Planner(Step[] steps, Node root, PutOptions options, SiblingFinder? siblings)
    {
        Walk walk = WalkFrom(root, options.Scope);
        return new PutPlanner(steps, Text, walk, options with { Scope = EffectiveScope(options.Scope) }, siblings);
    }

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

    private Selector Again(bool ignoresCase, FormatRegistry? formats, Action<DataWarning>? warn) =>
        Parse(new QueryText(Text.Value, "selector", Text.Limits)
        {
            IgnoresCase = ignoresCase,
            Formats = formats,
            Warn = warn,
        });

    private Node Relocate(Node root, Selector to, PutOptions options, bool moves)
    {
        ArgumentNullException.ThrowIfNull(root);
        ArgumentNullException.ThrowIfNull(to);
        to.RequireWritable();
        return new Relocation(this, to, root, options, moves).Apply() ?? throw NotFound(root, options.Scope);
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

    internal Walk WalkFrom(Node root, MatchScope scope)
    {
        bool multiple = EffectiveScope(scope) != MatchScope.FirstPerCondition;
        if (_isJsonPath)
        {
            return new Walk(root, multiple, new RootResults());
        }

        return new Walk(root, multiple) { TakesEveryRepeat = scope == MatchScope.All && EndsInKey };
    }

    internal void RequireWritable()
    {
        if (Array.Find(_steps, step => step is FactStep or KeysStep) is { } step)
        {
            throw new EditException($"{Text.Value[step.Range]} can be read but not changed", Text.Span(step.Range));
        }
    }
}
