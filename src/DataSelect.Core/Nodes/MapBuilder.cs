using System.Runtime.InteropServices;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Gathers the entries of a map. A repeated key keeps its first position and its last value.</summary>
internal sealed class MapBuilder(int capacity = 4)
{
    private readonly List<string> _keys = new(capacity);
    private readonly List<Node> _values = new(capacity);
    private Dictionary<string, int>? _index;

    /// <summary>Sets an entry, and returns the value that it replaces.</summary>
    public Node? Set(string key, Node value)
    {
        int found = IndexOf(key);
        if (found >= 0)
        {
            Node replaced = _values[found];
            _values[found] = value;
            return replaced;
        }

        _index?.Add(key, _keys.Count);
        _keys.Add(key);
        _values.Add(value);
        return null;
    }

    /// <summary>Makes the map. The builder must not be used afterwards.</summary>
    public MapNode Build(in SourceSpan span = default, NodeHints hints = NodeHints.None, Provenance? provenance = null)
    {
        MapKeys keys = new([.. _keys], _index);
        return new MapNode(keys, [.. _values], span, hints, provenance);
    }

    private int IndexOf(string key)
    {
        if (_keys.Count <= MapKeys.ScanLimit)
        {
            return _keys.IndexOf(key);
        }

        _index ??= MapKeys.BuildIndex(CollectionsMarshal.AsSpan(_keys), _keys.Capacity);
        return _index.GetValueOrDefault(key, -1);
    }
}
