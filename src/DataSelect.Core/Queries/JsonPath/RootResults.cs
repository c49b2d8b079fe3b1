using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>Remembers, for one evaluation, the parts of filters that have no <c>@</c> and so are the same for every candidate.</summary>
internal sealed class RootResults
{
    private Dictionary<Delegate, object?>? _results;

    /// <summary>The same function, computed once in each evaluation.</summary>
    public static Func<Node, Walk, T> Once<T>(Func<Node, Walk, T> compute) => (current, walk) => walk.Known!.Get(compute, current, walk);

    private T Get<T>(Func<Node, Walk, T> compute, Node current, Walk walk)
    {
        // The matches of one evaluation may be listed on several threads.
        lock (this)
        {
            _results ??= new Dictionary<Delegate, object?>(ReferenceEqualityComparer.Instance);
            if (!_results.TryGetValue(compute, out object? result))
            {
                result = compute(current, walk);
                _results[compute] = result;
            }

            return (T)result!;
        }
    }
}
