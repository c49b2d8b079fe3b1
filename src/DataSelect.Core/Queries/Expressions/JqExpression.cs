using DataSelect.Expressions;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>
/// A compiled expression in the language of jq 1.8. It is immutable, so one instance can serve any number of inputs and
/// threads.
/// </summary>
/// <remarks>
/// A result shares every untouched node with the input, so assigning it to a document's root is an exact edit.
/// </remarks>
public sealed class JqExpression
{
    private readonly QueryText _text;
    private readonly Filter _filter;
    private readonly List<FreeVariable> _freeVariables;

    private JqExpression(QueryText text)
    {
        ExpressionParser parser = new(text);
        _text = text;
        _filter = parser.ParseProgram();
        _freeVariables = parser.FreeVariables;
    }

    /// <summary>Compiles an expression such as <c>.items | map(.price) | add</c>.</summary>
    /// <exception cref="QuerySyntaxException">
    /// The text is not an expression, or calls a function that does not exist.
    /// </exception>
    /// <exception cref="LimitException">It nests more deeply than <paramref name="limits"/> allow.</exception>
    public static JqExpression Parse(string text, Limits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new JqExpression(new QueryText(text, "expression", limits));
    }

    /// <summary>All the results for one input.</summary>
    /// <exception cref="EvaluationException">The expression raised an error and did not catch it.</exception>
    /// <exception cref="QuerySyntaxException">It uses a variable that the options do not give.</exception>
    /// <exception cref="LimitException">It recursed too deeply for this thread's stack.</exception>
    /// <exception cref="HaltException">It called <c>halt</c> or <c>halt_error</c>.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public IReadOnlyList<Node> Evaluate(
        Node input, EvaluationOptions? options = null, CancellationToken cancellationToken = default)
    {
        List<Node> results = [];
        bool Keep(Node result)
        {
            results.Add(result);
            return true;
        }

        Run(input, Keep, options, cancellationToken);
        return results;
    }

    /// <summary>
    /// Passes each result to <paramref name="onResult"/> as soon as it is known, until that returns false.
    /// </summary>
    /// <inheritdoc cref="Evaluate" path="/exception"/>
    public void Run(
        Node input,
        Func<Node, bool> onResult,
        EvaluationOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(onResult);
        options ??= new EvaluationOptions();
        CheckVariablesAreGiven(options.Variables);

        Scope scope = new(new Evaluation(options, input, cancellationToken));
        try
        {
            _filter.Run(input, scope, item => onResult(item.Value));
        }
        catch (RaisedError error)
        {
            DataSelectException uncaught = error.Uncaught();
            uncaught.TakeRemarkOf(input.Span.Source);
            throw uncaught;
        }
    }

    /// <summary>
    /// The one value that should take the place of <paramref name="document"/>, or null when there is no result.
    /// </summary>
    /// <remarks>
    /// Several results are an error. So is null or a boolean in place of a map or list, which comes from a mistyped key
    /// or <c>==</c> for <c>=</c>.
    /// </remarks>
    /// <exception cref="EditException">The results cannot stand for the document.</exception>
    /// <inheritdoc cref="Evaluate" path="/exception"/>
    public Node? Update(Node document, EvaluationOptions? options = null, CancellationToken cancellationToken = default)
    {
        Node? updated = null;
        bool Accept(Node result)
        {
            if (updated is not null)
            {
                throw CannotReplace(document, "several results");
            }

            if (document.IsContainer && (result.IsNull || result.IsBoolean))
            {
                throw CannotReplace(document, result.ToString());
            }

            updated = result;
            return true;
        }

        Run(document, Accept, options, cancellationToken);
        return updated;
    }

    /// <summary>The text that was parsed.</summary>
    public override string ToString() => _text.Value;

    private static EditException CannotReplace(Node document, string given)
    {
        const string Advice = "to change a part, assign to it, as in .key |= VALUE";
        SourceSpan start = document.Span.StartOnly;
        return new EditException($"the expression gives {given} in place of the document; {Advice}", start);
    }

    private void CheckVariablesAreGiven(IReadOnlyDictionary<string, Node> given)
    {
        foreach (FreeVariable variable in _freeVariables)
        {
            if (!given.ContainsKey(variable.Name))
            {
                string suggestion = Spelling.Suggest(variable.Name, given.Keys);
                throw _text.Error(variable.Range, $"${variable.Name} is not defined{suggestion}");
            }
        }
    }
}
