namespace DataSelect.Formats;

/// <summary>What the CSV reader keeps for the editor and the writer.</summary>
/// <param name="Delimiter">The character between cells.</param>
/// <param name="Header">The header's cells by column name, spanning the row; null when there is none.</param>
/// <param name="Start">Where the table starts, after any <c>sep=</c> line and title rows.</param>
internal sealed record CsvLayout(char Delimiter, MapNode? Header, int Start)
{
    public static CsvLayout Of(EditContext context) => (CsvLayout)context.Layout!;

    /// <summary>Whether a cell was read from a table with this delimiter, so that its quoting fits here too.</summary>
    public bool SharesDelimiterWith(Node cell) =>
        cell is ScalarNode && cell.Span.Source?.Layout is CsvLayout other && other.Delimiter == Delimiter;

    public string[] CopyColumnNames() => Header?.Keys.ToArray() ?? [];
}
