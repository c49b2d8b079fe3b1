using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary>An error that <c>try</c> can catch. It becomes an <see cref="EvaluationException"/> only if nothing does.</summary>
/// <param name="value">What <c>catch</c> receives.</param>
/// <param name="culprit">The value at fault, whose place in its file the message will show.</param>
internal sealed class RaisedError(Node value, Node? culprit = null) : Exception
{
    public Node Value => value;

    public EvaluationException Uncaught() => new(
        value.IsText ? value.Text : $"{Faults.Show(value, 200)} (not a string)",
        culprit?.Span is { Source: not null } span ? span with { End = span.Start } : default(SourceSpan));
}

/// <summary>Unwinds to the <c>label</c> that was bound to <paramref name="target"/>.</summary>
internal sealed class BreakSignal(object target) : Exception
{
    public object Target => target;
}
