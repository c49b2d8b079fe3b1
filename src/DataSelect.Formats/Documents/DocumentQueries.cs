using System.Diagnostics.CodeAnalysis;

namespace DataSelect.Formats;

/// <summary>
/// Runs selectors and expressions on a document, with the limits and formats that it was loaded with.
/// </summary>
/// <remarks>Nothing here changes the document.</remarks>
internal sealed class DocumentQueries(DocumentState state, LoadOptions load)
{
    /// <summary>Gets the warnings of the documents in strings.</summary>
    public Action<DataWarning>? Warn { get; init; }

    public Selector ParseSelector(string selector)
    {
        Selector parsed = Selector.Parse(selector, load.Limits);
        return Bind(load.IgnoreCase ? parsed.IgnoringCase() : parsed);
    }

    /// <summary>The selector with the document's formats, for its steps into strings.</summary>
    public Selector Bind(Selector selector)
    {
        ArgumentNullException.ThrowIfNull(selector);
        return selector.WithFormats(load.Formats, Warn);
    }

    public JqExpression ParseExpression(string expression) => JqExpression.Parse(expression, load.Limits);

    public T Get<T>(Selector selector)
    {
        Node? match = FirstMatch(selector);
        if (match is null)
        {
            throw selector.NotFound(state.Root);
        }

        return match.GetValue<T>();
    }

    public bool TryGet<T>(Selector selector, [MaybeNullWhen(false)] out T value)
    {
        value = default;
        Node? match = FirstMatch(selector);
        return match is not null && match.TryGetValue(out value);
    }

    /// <summary>The paths of all the matches, of which there must be at least one.</summary>
    public NodePath[] PathsOf(Selector selector)
    {
        NodePath[] paths = [.. selector.Select(state.Root).Select(match => match.Path)];
        if (paths.Length == 0)
        {
            throw selector.NotFound(state.Root);
        }

        return paths;
    }

    public IReadOnlyList<Node> Evaluate(
        JqExpression expression, EvaluationOptions? options, CancellationToken cancellationToken)
    {
        options = WithFormats(options);
        return [.. state.Documents.SelectMany(document => expression.Evaluate(document, options, cancellationToken))];
    }

    /// <summary>The root as it is once the expression's result has taken the place of each document.</summary>
    /// <remarks>Empty documents beside others stay as they are.</remarks>
    public Node UpdatedRoot(JqExpression expression, EvaluationOptions? options, CancellationToken cancellationToken)
    {
        options = WithFormats(options);
        List<Node> results = [];
        bool skipsEmpty = !state.Documents.All(IsEmpty);
        int skipped = 0;
        foreach (Node document in state.Documents)
        {
            if (skipsEmpty && IsEmpty(document))
            {
                results.Add(document);
                skipped++;
                continue;
            }

            Node? result = expression.Update(document, options, cancellationToken);
            if (result is not null)
            {
                results.Add(result);
            }
        }

        if (results.Count == skipped)
        {
            throw new EditException(
                "the expression gives no result, which would leave no document; "
                + "to change a part, assign to it, as in (.[] | select(…)).key = VALUE");
        }

        if (state.Root.IsDocuments)
        {
            return ListNode.Create(results, state.Root.Hints);
        }

        return results[0];
    }

    private static bool IsEmpty(Node document) =>
        document is { Kind: NodeKind.Null, Span.Source: not null } && document.Span.Start == document.Span.End;

    private Node? FirstMatch(Selector selector) => selector.Select(state.Root, MatchScope.First).FirstOrDefault().Node;

    private EvaluationOptions WithFormats(EvaluationOptions? options)
    {
        options ??= new EvaluationOptions { Limits = load.Limits };
        if (options.Formats is not null)
        {
            return options;
        }

        return options with { Formats = load.Formats };
    }
}
