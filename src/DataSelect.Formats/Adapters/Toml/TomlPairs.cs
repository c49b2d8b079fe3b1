namespace DataSelect.Formats;

/// <summary>Finds the <c>key = value</c> lines of written tables, including those with dotted keys.</summary>
internal static class TomlPairs
{
    /// <summary>The lines that spell a node in the table around it.</summary>
    public static IEnumerable<Node> Of(Node node) => node.Form switch
    {
        TomlForm.Value => [node],
        TomlForm.Dotted => In(node),
        _ => [],
    };

    /// <summary>The lines of a table, or the items of an array.</summary>
    public static IEnumerable<Node> In(Node container) => container.Children.ToArray().SelectMany(Of);
}
