using System.Globalization;

namespace DataSelect;

/// <summary>A candidate's key or index, which becomes a string only when a condition asks for it.</summary>
internal readonly record struct EntryKey(string? Name, int Index)
{
    /// <summary>Null for the root, which has no key.</summary>
    public string? Text
    {
        get
        {
            if (Name is not null)
            {
                return Name;
            }

            return Index < 0 ? null : Index.ToString(CultureInfo.InvariantCulture);
        }
    }

    public static EntryKey Of(Node container, int position)
    {
        if (container is MapNode map)
        {
            return new EntryKey(map.Keys[position], position);
        }

        return new EntryKey(Name: null, position);
    }
}
