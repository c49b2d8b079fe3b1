using System.Runtime.CompilerServices;

namespace DataSelect.Expressions;

/// <summary>What belongs to one run of an expression.</summary>
internal sealed class Evaluation(EvaluationOptions options, Node input, CancellationToken cancellation)
{
    public EvaluationOptions Options => options;

    /// <summary>The input that was read last.</summary>
    public Node Input { get; private set; } = input;

    /// <summary>Reads another input, or returns null when there are no more.</summary>
    public Node? NextInput()
    {
        Node? next = options.NextInput?.Invoke();
        if (next is not null)
        {
            Input = next;
        }

        return next;
    }

    /// <summary>Throws if the run was cancelled, or if the stack is nearly used up.</summary>
    public void Check()
    {
        cancellation.ThrowIfCancellationRequested();
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new LimitException("the recursion is too deep; does a function call itself without end?");
        }
    }
}
