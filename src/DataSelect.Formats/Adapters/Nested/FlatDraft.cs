namespace DataSelect.Formats;

/// <summary>Collects the entries that one written map is to have after an edit.</summary>
/// <param name="written">The map before the edit.</param>
internal sealed class FlatDraft(MapNode written)
{
    private readonly List<Line> _lines = [];
    private readonly Dictionary<string, List<KeyValuePair<string, Node>>> _newMaps = [];

    public void Keep(FlatEntry entry, Func<Node> value) => _lines.Add(new Line(entry.Key, value, entry.Position));

    /// <summary>Adds an entry below the one that stood at a position, and below others that were added there.</summary>
    public void Add(string key, Node value, int position) =>
        _lines.Add(new Line(key, () => value, position, IsNew: true));

    /// <summary>Like <see cref="Add"/>, for an entry of a new map under <paramref name="mapKey"/>.</summary>
    public void AddTo(string mapKey, string key, Node value, int position)
    {
        if (_newMaps.TryAdd(mapKey, []))
        {
            _lines.Add(new Line(mapKey, () => MapNode.Create(_newMaps[mapKey]), position, IsNew: true));
        }

        _newMaps[mapKey].Add(KeyValuePair.Create(key, value));
    }

    /// <param name="isReordered">Whether the order in which the entries came counts, and not the old one.</param>
    /// <exception cref="EditException">Two values would get one key.</exception>
    public MapNode Build(bool isReordered)
    {
        IEnumerable<Line> lines = isReordered ? _lines : _lines.OrderBy(line => (line.Position, line.IsNew));
        OrderedDictionary<string, Node> entries = [];
        foreach (Line line in lines)
        {
            if (!entries.TryAdd(line.Key, line.Value()))
            {
                throw new EditException(
                    $"two values would get the key {line.Key}; under --nest, select it step by step, without quotes");
            }
        }

        return entries.SequenceEqual(written) ? written : written.WithEntries(entries);
    }

    // The value is asked for last, because a map's own draft may still grow.
    private sealed record Line(string Key, Func<Node> Value, int Position, bool IsNew = false);
}
