namespace DataSelect.Formats;

/// <summary>Where a new table goes.</summary>
/// <param name="Name">Its dotted name, spelled.</param>
/// <param name="IsItem">Whether it is one table of an array.</param>
/// <param name="Look">How it is to look.</param>
internal sealed record TomlPlace(string Name, bool IsItem, TomlSectionLook Look)
{
    public string Header => IsItem ? $"[[{Name}]]" : $"[{Name}]";
}
