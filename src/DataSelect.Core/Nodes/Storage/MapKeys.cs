namespace DataSelect;

/// <summary>The distinct keys of a map, in order. Maps of the same shape share one instance.</summary>
internal sealed class MapKeys
{
    /// <summary>Up to this many keys, a scan beats a hash table.</summary>
    public const int ScanLimit = 12;

    // The keys that were appended one by one. Each MapKeys that shares it sees only the first Count of them.
    private readonly OrderedDictionary<string, bool>? _grown;

    // The keys of a map that a run of edits has removed some from.
    private readonly KeyTree? _tree;
    private string[]? _names;
    private Dictionary<string, int>? _index;
    private int _requests;

    public MapKeys(string[] names, Dictionary<string, int>? index = null) => (_names, _index, Count) = (names, index, names.Length);

    private MapKeys(OrderedDictionary<string, bool> grown) => (_grown, Count) = (grown, grown.Count);

    private MapKeys(KeyTree tree) => (_tree, Count) = (tree, tree.Count);

    public static MapKeys Empty { get; } = new([]);

    public int Count { get; }

    public string[] Names => _names ??= _tree?.Names() ?? GrownNames();

    /// <summary>The names as JSON strings, from the time that they have been asked for often enough to be worth keeping.</summary>
    public byte[][]? QuotedNames => field ??= _requests++ < 4 * Names.Length ? null : Array.ConvertAll(Names, name => Utf8Text.Encode(JsonText.Quote(name)));

    /// <summary>What the <see cref="SlotStore"/> of the one reader that made these keys calls them, or -1.</summary>
    public int NumberInStore { get; set; } = -1;

    /// <summary>The keys, or null when one of them repeats.</summary>
    public static MapKeys? IfDistinct(ReadOnlySpan<string> names)
    {
        MapKeys keys = new([.. names]);
        for (int i = 0; i < names.Length; i++)
        {
            if (keys.IndexOf(names[i]) != i)
            {
                return null;
            }
        }

        return keys;
    }

    public int IndexOf(string key)
    {
        if (Count > ScanLimit)
        {
            return IndexAmongMany(key);
        }

        string[] names = Names;
        for (int i = 0; i < names.Length; i++)
        {
            if (names[i] == key)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>These keys and a new one. That takes constant time when these were the last to be appended to.</summary>
    public MapKeys Append(string key)
    {
        if (Count < ScanLimit)
        {
            return new MapKeys([.. Names, key]);
        }

        if (_tree is not null)
        {
            return new MapKeys(_tree.Append(key));
        }

        if (_grown is not null)
        {
            lock (_grown)
            {
                if (_grown.Count == Count)
                {
                    _grown.Add(key, true);
                    return new MapKeys(_grown);
                }
            }
        }

        return new MapKeys(new OrderedDictionary<string, bool>(Names.Append(key).Select(name => KeyValuePair.Create(name, true))));
    }

    /// <summary>These keys without one. In a run of edits they go into a tree, which makes the next removal cheap.</summary>
    public MapKeys RemoveAt(int position, bool isRun)
    {
        if (isRun)
        {
            return new MapKeys((_tree ?? KeyTree.Of(Names)).RemoveAt(position));
        }

        return new MapKeys([.. Names.AsSpan(..position), .. Names.AsSpan(position + 1)]);
    }

    /// <summary>One key, without listing them all.</summary>
    public string NameAt(int position) => _names?[position] ?? _tree?.NameAt(position) ?? GrownNameAt(position);

    private int IndexAmongMany(string key)
    {
        if (_tree is not null)
        {
            return _tree.IndexOf(key);
        }

        return _grown is null ? (_index ??= BuildIndex()).GetValueOrDefault(key, -1) : GrownIndexOf(key);
    }

    private string GrownNameAt(int position)
    {
        lock (_grown!)
        {
            return _grown.GetAt(position).Key;
        }
    }

    private int GrownIndexOf(string key)
    {
        lock (_grown!)
        {
            return _grown.IndexOf(key) is int index && index < Count ? index : -1;
        }
    }

    private string[] GrownNames()
    {
        lock (_grown!)
        {
            return [.. _grown.Keys.Take(Count)];
        }
    }

    private Dictionary<string, int> BuildIndex()
    {
        Dictionary<string, int> built = new(Names.Length);
        for (int i = 0; i < Names.Length; i++)
        {
            built[Names[i]] = i;
        }

        return built;
    }
}
