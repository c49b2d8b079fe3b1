namespace DataSelect.Formats;

/// <summary>A table, or a list of tables, that is to be written under headers.</summary>
/// <param name="Name">Its spelled key, counted from the table that it goes into.</param>
/// <param name="Value">The table or the list.</param>
/// <param name="After">The written sibling with headers that comes before it, if any.</param>
internal sealed record TomlNewSection(string Name, Node Value, Node? After)
{
    /// <summary>The written sibling with headers that it must precede. Without one, it goes last.</summary>
    public Node? Before { get; set; }
}
