namespace DataSelect;

/// <summary>The distinct keys of a map, in order. Maps of the same shape share one instance.</summary>
internal sealed class MapKeys(string[] names, Dictionary<string, int>? index = null)
{
    /// <summary>Up to this many keys, a scan beats a hash table.</summary>
    public const int ScanLimit = 12;

    private Dictionary<string, int>? _index = index;
    private int _requests;

    public static MapKeys Empty { get; } = new([]);

    public string[] Names { get; } = names;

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
        if (Names.Length > ScanLimit)
        {
            return (_index ??= BuildIndex()).GetValueOrDefault(key, -1);
        }

        for (int i = 0; i < Names.Length; i++)
        {
            if (Names[i] == key)
            {
                return i;
            }
        }

        return -1;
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
