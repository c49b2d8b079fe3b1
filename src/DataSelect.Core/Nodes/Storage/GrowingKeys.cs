namespace DataSelect;

/// <summary>Keys that are only ever appended to, so that the versions of a growing map can share them.</summary>
/// <remarks>Each version sees only as many keys as it has itself. The versions may be on different threads.</remarks>
internal sealed class GrowingKeys
{
    // The framework has no ordered set, so the values here mean nothing.
    private readonly OrderedDictionary<string, bool> _keys = [];

    public GrowingKeys(string[] names, string last)
    {
        foreach (string name in names)
        {
            _keys.Add(name, default);
        }

        _keys.Add(last, default);
    }

    /// <summary>Appends a key to the first <paramref name="count"/>, unless another key already follows them.</summary>
    public bool TryAppend(string key, int count)
    {
        lock (_keys)
        {
            if (_keys.Count != count)
            {
                return false;
            }

            _keys.Add(key, default);
            return true;
        }
    }

    public string NameAt(int position)
    {
        lock (_keys)
        {
            return _keys.GetAt(position).Key;
        }
    }

    /// <summary>The position of a key among the first <paramref name="count"/>, or -1.</summary>
    public int IndexOf(string key, int count)
    {
        lock (_keys)
        {
            int index = _keys.IndexOf(key);
            return index < count ? index : -1;
        }
    }

    /// <summary>The first <paramref name="count"/> keys.</summary>
    public string[] Names(int count)
    {
        lock (_keys)
        {
            return [.. _keys.Keys.Take(count)];
        }
    }
}
