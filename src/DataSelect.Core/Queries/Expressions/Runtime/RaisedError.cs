using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary>An error that <c>try</c> can catch.</summary>
/// <param name="value">What <c>catch</c> receives.</param>
/// <param name="culprit">The value at fault, whose place in its file the message will show.</param>
internal sealed class RaisedError(Node value, Node? culprit = null) : Exception
{
    private const int ShownLength = 200;

    public Node Value => value;

    /// <summary>What the caller of the library gets if nothing catches this.</summary>
    public EvaluationException Uncaught()
    {
        string reason = value.IsText ? value.Text : $"{Faults.Show(value, ShownLength)} (not a string)";
        return new EvaluationException(reason, StartOfCulprit());
    }

    private SourceSpan StartOfCulprit()
    {
        if (culprit?.Span.Source is null)
        {
            return default;
        }

        return culprit.Span.StartOnly;
    }
}
