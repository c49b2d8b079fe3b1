namespace DataSelect.Formats;

/// <summary>Spells the keys of block maps. Records repeat their keys, so recent spellings are kept.</summary>
internal readonly struct YamlRecentKeys()
{
    // Both are primes, which spread the keys over the slots.
    private const int SlotCount = 61;
    private const int LengthWeight = 7;

    private readonly Spelling[] _slots = new Spelling[SlotCount];

    public string Spell(string key)
    {
        ref Spelling recent = ref _slots[SlotOf(key)];
        if (recent.Key != key)
        {
            recent = new Spelling(key, YamlScalarText.Key(key, inFlow: false));
        }

        return recent.Text;
    }

    private static int SlotOf(string key)
    {
        if (key.Length == 0)
        {
            return 0;
        }

        int hash = key[0] + key[^1] + (key.Length * LengthWeight);
        return hash % SlotCount;
    }

    private readonly record struct Spelling(string Key, string Text);
}
