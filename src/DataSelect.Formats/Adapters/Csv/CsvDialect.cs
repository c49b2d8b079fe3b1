namespace DataSelect.Formats;

/// <summary>How one CSV file is laid out.</summary>
/// <param name="Delimiter">The character between cells.</param>
/// <param name="Start">Where the table starts, after any <c>sep=</c> line and title rows.</param>
/// <param name="TitleStart">Where the title rows start, or null when there are none.</param>
internal sealed record CsvDialect(char Delimiter, int Start, int? TitleStart = null);
