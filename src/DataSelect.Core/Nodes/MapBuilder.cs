using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Gathers the entries of a map. A repeated key keeps its first position and its last value.</summary>
internal sealed class MapBuilder(int capacity = 4)
{
    private readonly List<string> _keys = new(capacity);
    private readonly List<Node> _values = new(capacity);
    private Dictionary<string, int>? _index;

    public Node? this[string key] => IndexOf(key) is >= 0 and int found ? _values[found] : null;

    /// <summary>Sets an entry, and returns the value that it replaces.</summary>
    public Node? Set(string key, Node value)
    {
        int found = IndexOf(key);
        if (found >= 0)
        {
            (Node replaced, _values[found]) = (_values[found], value);
            return replaced;
        }

        _index?.Add(key, _keys.Count);
        _keys.Add(key);
        _values.Add(value);
        return null;
    }

    /// <summary>Makes the map. The builder must not be used afterwards.</summary>
    public MapNode Build(in SourceSpan span = default, NodeHints hints = NodeHints.None, Provenance? provenance = null) =>
        new(new MapKeys([.. _keys], _index), [.. _values], span, hints, provenance);

    private int IndexOf(string key)
    {
        if (_index is null && _keys.Count > MapKeys.ScanLimit)
        {
            _index = new Dictionary<string, int>(_keys.Capacity);
            for (int i = 0; i < _keys.Count; i++)
            {
                _index[_keys[i]] = i;
            }
        }

        return _index?.GetValueOrDefault(key, -1) ?? _keys.IndexOf(key);
    }
}
