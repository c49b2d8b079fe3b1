namespace DataSelect.Formats;

/// <summary>One of the first rows of a text, as it reads under a delimiter that is being tried.</summary>
/// <param name="Start">The offset of its first cell.</param>
/// <param name="NextLine">Where the line after it starts.</param>
/// <param name="Cells">The text of its cells, without their quotes.</param>
internal sealed record CsvSampleRow(int Start, int NextLine, string[] Cells)
{
    public int Width => Cells.Length;

    public int FilledCells { get; } = Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));
}
