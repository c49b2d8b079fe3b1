using System.Text;

namespace DataSelect.Plugins;

/// <summary>Remembers recent keys and key sets, so that a million like records share them. A collision only costs a copy.</summary>
internal sealed class KeyCache
{
    private readonly string?[] _keys = new string?[128];
    private readonly MapKeys?[] _shapes = new MapKeys?[32];

    public string Decode(ReadOnlySpan<byte> utf8)
    {
        uint hash = 0;
        foreach (byte unit in utf8)
        {
            hash = (hash * 31) + unit;
        }

        ref string? slot = ref _keys[hash % 127];
        return slot is not null && Ascii.Equals(utf8, slot) ? slot : slot = Encoding.UTF8.GetString(utf8);
    }

    /// <summary>Null when one of the keys repeats.</summary>
    public MapKeys? Shape(ReadOnlySpan<string> keys)
    {
        ref MapKeys? slot = ref _shapes[Slot(keys)];
        bool isKnown = slot?.Names.Length == keys.Length;
        for (int i = 0; isKnown && i < keys.Length; i++)
        {
            isKnown = slot!.Names[i] == keys[i];
        }

        return isKnown ? slot : slot = MapKeys.IfDistinct(keys);
    }

    private static uint Slot(ReadOnlySpan<string> keys)
    {
        uint hash = 0;
        foreach (string key in keys)
        {
            hash = (hash * 37) + (uint)(key.Length == 0 ? 0 : key.Length + (key[0] << 3));
        }

        return hash % 31;
    }
}
