namespace DataSelect;

/// <summary>The distinct keys of a map, in order. Maps of the same shape share one instance.</summary>
internal sealed class MapKeys
{
    /// <summary>Up to this many keys, a scan beats a hash table.</summary>
    public const int ScanLimit = 12;

    // The quoted names are worth keeping once about this many maps have been written with these keys.
    private const int WritesBeforeQuoting = 4;

    // The keys start in one of three forms: _growing after they were appended one by one, _tree after a run of edits
    // has removed some, and otherwise _names. The first two fill _names when it is first needed.
    private readonly GrowingKeys? _growing;
    private readonly KeyTree? _tree;
    private string[]? _names;

    private Dictionary<string, int>? _index;
    private byte[][]? _quotedNames;
    private int _quotedNameRequests;

    public MapKeys(string[] names, Dictionary<string, int>? index = null)
    {
        _names = names;
        _index = index;
        Count = names.Length;
    }

    private MapKeys(GrowingKeys growing, int count)
    {
        _growing = growing;
        Count = count;
    }

    private MapKeys(KeyTree tree)
    {
        _tree = tree;
        Count = tree.Count;
    }

    public static MapKeys Empty { get; } = new([]);

    public int Count { get; }

    public string[] Names => _names ?? ListNames();

    /// <summary>
    /// The names as JSON strings, or null until they have been asked for often enough to be worth keeping.
    /// A writer asks once for each key that it writes.
    /// </summary>
    public byte[][]? QuotedNames => _quotedNames ?? QuoteIfOftenRequested();

    /// <summary>The number of these keys in the <see cref="SlotStore"/> of the reader that made them, or -1.</summary>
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

    /// <summary>A table from each name to its position, with room for <paramref name="capacity"/> names.</summary>
    public static Dictionary<string, int> BuildIndex(ReadOnlySpan<string> names, int capacity)
    {
        Dictionary<string, int> index = new(capacity);
        for (int i = 0; i < names.Length; i++)
        {
            index[names[i]] = i;
        }

        return index;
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

    /// <summary>One key, without listing them all.</summary>
    public string NameAt(int position)
    {
        if (_names is not null)
        {
            return _names[position];
        }

        if (_tree is not null)
        {
            return _tree.NameAt(position);
        }

        return _growing!.NameAt(position);
    }

    /// <summary>These keys and a new one. That takes constant time when these were the last to grow.</summary>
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

        if (_growing is not null && _growing.TryAppend(key, Count))
        {
            return new MapKeys(_growing, Count + 1);
        }

        return new MapKeys(new GrowingKeys(Names, key), Count + 1);
    }

    /// <summary>
    /// These keys without one. In a run of edits they go into a tree, where the next removal is cheap.
    /// </summary>
    public MapKeys RemoveAt(int position, bool isInEditRun)
    {
        if (isInEditRun)
        {
            KeyTree tree = _tree ?? KeyTree.Of(Names);
            return new MapKeys(tree.RemoveAt(position));
        }

        return new MapKeys([.. Names.AsSpan(..position), .. Names.AsSpan(position + 1)]);
    }

    /// <summary>These keys with a new one in the place of another, at the cost of <see cref="RemoveAt"/>.</summary>
    public MapKeys RenameAt(int position, string key, bool isInEditRun)
    {
        if (isInEditRun)
        {
            KeyTree tree = _tree ?? KeyTree.Of(Names);
            return new MapKeys(tree.RenameAt(position, key));
        }

        string[] names = [.. Names];
        names[position] = key;
        return new MapKeys(names);
    }

    private string[] ListNames()
    {
        _names = _tree?.Names() ?? _growing!.Names(Count);
        return _names;
    }

    private int IndexAmongMany(string key)
    {
        if (_tree is not null)
        {
            return _tree.IndexOf(key);
        }

        if (_growing is not null)
        {
            return _growing.IndexOf(key, Count);
        }

        _index ??= BuildIndex(Names, capacity: Count);
        return _index.GetValueOrDefault(key, -1);
    }

    private byte[][]? QuoteIfOftenRequested()
    {
        if (_quotedNameRequests < WritesBeforeQuoting * Names.Length)
        {
            _quotedNameRequests++;
            return null;
        }

        _quotedNames = Array.ConvertAll(Names, name => Utf8Text.Encode(JsonText.Quote(name)));
        return _quotedNames;
    }
}
