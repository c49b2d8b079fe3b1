using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>
/// Remembers, for one evaluation, the parts of filters that have no <c>@</c> and so are the same for every candidate.
/// </summary>
internal sealed class RootResults
{
    private Dictionary<Delegate, object?>? _results;

    /// <summary>The same part, computed once in each evaluation.</summary>
    public static FilterPart<T> Once<T>(FilterPart<T> part) => (current, walk) => walk.Known!.Get(part, current, walk);

    private T Get<T>(FilterPart<T> part, Node current, Walk walk)
    {
        // The matches of one evaluation may be listed on several threads.
        lock (this)
        {
            _results ??= new Dictionary<Delegate, object?>(ReferenceEqualityComparer.Instance);
            if (!_results.TryGetValue(part, out object? result))
            {
                result = part(current, walk);
                _results[part] = result;
            }

            return (T)result!;
        }
    }
}
