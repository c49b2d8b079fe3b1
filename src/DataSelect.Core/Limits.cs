using System.Runtime.CompilerServices;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Bounds that keep a small hostile input from costing much time or memory.</summary>
public sealed record Limits
{
    private const long Gibibyte = 1024 * 1024 * 1024;

    /// <summary>The limits that apply unless others are given.</summary>
    public static Limits Default { get; } = new();

    /// <summary>How deeply data, selectors and expressions may nest. The default is 1,000 levels.</summary>
    public int MaxDepth { get; init; } = 1000;

    /// <summary>The size of one document, or one record of a stream. The default is 1 GiB.</summary>
    public long MaxDocumentBytes { get; init; } = Gibibyte;

    /// <summary>
    /// How much aliases and entities may add to a document, as a multiple of its written size. The default is 1,000.
    /// </summary>
    public int MaxExpansionRatio { get; init; } = 1000;

    /// <summary>
    /// How many nodes may be added to a document by aliases, or how many bytes by entities and attribute defaults. The
    /// default is 10 million.
    /// </summary>
    /// <remarks>Aliases may repeat 100 times as many bytes of text, which they share instead of copying.</remarks>
    public long MaxExpansion { get; init; } = 10_000_000;

    /// <summary>Turns an imminent stack overflow into an exception. Call it in every recursive function.</summary>
    /// <exception cref="LimitException">The thread has little stack left.</exception>
    public static void EnsureStack()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new LimitException("the nesting is too deep for this thread's stack");
        }
    }

    internal void CheckDepth(int depth, SourceSpan place)
    {
        if (depth > MaxDepth)
        {
            FormattableString reason = $"nesting is deeper than the limit of {MaxDepth} levels (--max-depth)";
            throw new LimitException(FormattableString.Invariant(reason), place);
        }

        EnsureStack();
    }
}
