namespace DataSelect;

/// <summary>The distinct keys of a map, in order. Maps of the same shape share one instance.</summary>
internal sealed class MapKeys(string[] names, Dictionary<string, int>? index = null)
{
    /// <summary>Up to this many keys, a scan beats a hash table.</summary>
    public const int ScanLimit = 12;

    private Dictionary<string, int>? _index = index;

    public static MapKeys Empty { get; } = new([]);

    public string[] Names { get; } = names;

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
