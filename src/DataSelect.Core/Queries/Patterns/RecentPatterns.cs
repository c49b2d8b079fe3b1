using System.Collections.Concurrent;

namespace DataSelect.Patterns;

/// <summary>What one place in a query has compiled, since a pattern that comes from the data is seldom new.</summary>
internal sealed class RecentPatterns<TKey, TValue>(Func<TKey, TValue> compile)
    where TKey : notnull
{
    private const int Capacity = 256;

    private readonly ConcurrentDictionary<TKey, TValue> _known = [];

    public TValue this[TKey key]
    {
        get
        {
            if (_known.TryGetValue(key, out TValue? found))
            {
                return found;
            }

            if (_known.Count >= Capacity)
            {
                _known.Clear();
            }

            TValue compiled = compile(key);
            _known[key] = compiled;
            return compiled;
        }
    }
}
