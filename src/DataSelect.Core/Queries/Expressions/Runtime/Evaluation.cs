using System.Runtime.CompilerServices;

namespace DataSelect.Expressions;

/// <summary>What belongs to one run of an expression.</summary>
internal sealed class Evaluation(EvaluationOptions options, Node input, CancellationToken cancellation)
{
    public EvaluationOptions Options => options;

    /// <summary>The input that was read last.</summary>
    public Node Input { get; private set; } = input;

    public Node? NextInput() => options.NextInput?.Invoke() is { } next ? Input = next : null;

    public void Check()
    {
        cancellation.ThrowIfCancellationRequested();
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new LimitException("the recursion is too deep; does a function call itself without end?");
        }
    }
}
