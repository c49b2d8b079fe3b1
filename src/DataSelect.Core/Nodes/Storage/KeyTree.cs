using System.Collections.Immutable;

namespace DataSelect;

/// <summary>
/// Keys in order, of which any can be found, removed or appended in logarithmic time. Versions share their storage.
/// </summary>
/// <remarks>
/// Each key has a serial number that rises along the order, so a binary search for that gives its position.
/// </remarks>
internal sealed class KeyTree(ImmutableList<KeyTree.Entry> order, ImmutableDictionary<string, KeyTree.Entry> byName)
{
    public int Count => order.Count;

    public static KeyTree Of(string[] names)
    {
        Entry[] entries = [.. names.Select((name, position) => new Entry(name, Serial: position))];
        return new KeyTree(ImmutableList.Create(entries), entries.ToImmutableDictionary(entry => entry.Name));
    }

    public string NameAt(int position) => order[position].Name;

    public string[] Names() => [.. order.Select(entry => entry.Name)];

    public int IndexOf(string name)
    {
        if (!byName.TryGetValue(name, out Entry? entry))
        {
            return -1;
        }

        return order.BinarySearch(entry);
    }

    public KeyTree Append(string name)
    {
        long serial = order.IsEmpty ? 0 : order[^1].Serial + 1;
        Entry entry = new(name, serial);
        return new KeyTree(order.Add(entry), byName.Add(name, entry));
    }

    public KeyTree RemoveAt(int position) => new(order.RemoveAt(position), byName.Remove(NameAt(position)));

    public KeyTree RenameAt(int position, string name)
    {
        Entry old = order[position];
        Entry entry = old with { Name = name };
        return new KeyTree(order.SetItem(position, entry), byName.Remove(old.Name).Add(name, entry));
    }

    internal sealed record Entry(string Name, long Serial) : IComparable<Entry>
    {
        public int CompareTo(Entry? other) => Serial.CompareTo(other!.Serial);
    }
}
