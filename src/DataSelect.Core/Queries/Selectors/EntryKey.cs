using System.Globalization;

namespace DataSelect;

/// <summary>A candidate's key or index, which becomes a string only when a condition asks for it.</summary>
internal readonly record struct EntryKey(string? Name, int Index)
{
    public static EntryKey Of(Node container, int position) => new(container is MapNode map ? map.Keys[position] : null, position);

    /// <summary>Null for the root, which has no key.</summary>
    public string? Text => Name ?? (Index < 0 ? null : Index.ToString(CultureInfo.InvariantCulture));
}
