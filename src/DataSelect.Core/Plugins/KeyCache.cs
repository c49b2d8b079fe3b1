using System.Text;

namespace DataSelect.Plugins;

/// <summary>Remembers recent keys and key sets, so that a million similar records share them.</summary>
/// <remarks>Each hash has one place, which holds what was seen last. A collision only costs a copy.</remarks>
internal sealed class KeyCache
{
    // The sizes and the factors are primes, to spread the hashes.
    private const int KeyPlaces = 127;
    private const int ShapePlaces = 31;
    private const int KeyHashFactor = 31;
    private const int ShapeHashFactor = 37;

    // Keeps a key's first character from cancelling out its length.
    private const int FirstCharacterWeight = 8;

    private readonly string?[] _keys = new string?[KeyPlaces];
    private readonly MapKeys?[] _shapes = new MapKeys?[ShapePlaces];

    public string Decode(ReadOnlySpan<byte> utf8)
    {
        uint hash = 0;
        foreach (byte unit in utf8)
        {
            hash = (hash * KeyHashFactor) + unit;
        }

        ref string? cached = ref _keys[hash % KeyPlaces];
        if (cached is null || !Ascii.Equals(utf8, cached))
        {
            cached = Encoding.UTF8.GetString(utf8);
        }

        return cached;
    }

    /// <summary>Null when one of the keys repeats.</summary>
    public MapKeys? Shape(ReadOnlySpan<string> keys)
    {
        ref MapKeys? cached = ref _shapes[HashOf(keys) % ShapePlaces];
        if (cached is null || !HasKeys(cached, keys))
        {
            cached = MapKeys.IfDistinct(keys);
        }

        return cached;
    }

    // It runs for every map, so it looks only at the length and the first character of each key.
    private static uint HashOf(ReadOnlySpan<string> keys)
    {
        uint hash = 0;
        foreach (string key in keys)
        {
            hash *= ShapeHashFactor;
            if (key.Length > 0)
            {
                hash += (uint)(key.Length + (key[0] * FirstCharacterWeight));
            }
        }

        return hash;
    }

    private static bool HasKeys(MapKeys shape, ReadOnlySpan<string> keys)
    {
        ReadOnlySpan<string> names = shape.Names;
        if (names.Length != keys.Length)
        {
            return false;
        }

        for (int i = 0; i < keys.Length; i++)
        {
            if (names[i] != keys[i])
            {
                return false;
            }
        }

        return true;
    }
}
