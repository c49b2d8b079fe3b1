using DataSelect.JsonPath;

namespace DataSelect.Selectors;

/// <summary>What stays the same during one evaluation.</summary>
/// <param name="Root">The document's root, which is <c>$</c> in a filter of JSONPath.</param>
/// <param name="Multiple">Whether conditions and repeated elements give all their matches.</param>
/// <param name="Known">For JSONPath, the results of the parts of filters that depend on the root alone.</param>
internal readonly record struct Walk(Node Root, bool Multiple, RootResults? Known = null)
{
    /// <summary>Whether a key that repeats stands for each of its values, and not for the last alone.</summary>
    public bool TakesEveryRepeat { get; init; }

    public bool IsJsonPath => Known is not null;
}
