namespace DataSelect.Formats;

/// <summary>What the CSV reader keeps for the editor.</summary>
/// <param name="Delimiter">The character between cells.</param>
/// <param name="Header">The header's cells by column name, spanning the row; null when there is none.</param>
internal sealed record CsvLayout(char Delimiter, MapNode? Header)
{
    public static CsvLayout Of(EditContext context) => (CsvLayout)context.Layout!;

    public string[] CopyColumnNames() => Header?.Keys.ToArray() ?? [];
}
