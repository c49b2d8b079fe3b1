namespace DataSelect.Formats;

/// <summary>A table, or a list of tables, that is to be written under headers.</summary>
/// <param name="Name">Its spelled key, counted from the table that it goes into.</param>
/// <param name="Value">The table or the list.</param>
internal sealed record TomlNewSection(string Name, Node Value)
{
    /// <summary>The written sibling with headers that it stands beside. Without one, it goes last.</summary>
    public (Node Sibling, bool IsAfter)? Place { get; set; }
}
