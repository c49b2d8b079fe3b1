namespace DataSelect.Formats;

/// <summary>The text of a cell and its quoting, for new tables and edited ones alike.</summary>
/// <remarks>CsvHelper's writer is not used, because its guard on formulas also quotes, and cannot spare a number in a string.</remarks>
internal sealed class CsvCells(CsvFormat format, char delimiter, WriteContext context)
{
    /// <summary>What a value becomes in a cell.</summary>
    public string Text(Node value)
    {
        string text = value is ScalarNode ? value.PlainText : StrictJson.Spell(value, JsonStyle.Compact, context);
        if (!format.GuardFormulas || text is not ['=' or '+' or '-' or '@' or '\t' or '\r', ..] || value.Kind == NodeKind.Number
            || (text[^1] is (>= '0' and <= '9') or '.' && ScalarNode.TryParse(NodeKind.Number, text.Replace(',', '.'), out _)))
        {
            return text;
        }

        context.Warn(value, "text that a spreadsheet would run as a formula is written with a ' in front; --csv-raw turns that off");
        return "'" + text;
    }

    /// <param name="text">The cell's text.</param>
    /// <param name="always">Whether to quote it even without need.</param>
    /// <param name="isTelling">Whether the reader would look at this cell to detect the delimiter.</param>
    public string Quote(string text, bool always, bool isTelling) =>
        always || text.AsSpan().ContainsAny('"', '\n', '\r') || text.Contains(delimiter, StringComparison.Ordinal) || text.StartsWith('\uFEFF')
        || (isTelling && text.AsSpan().ContainsAny(CsvDialect.Delimiters))
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;

    /// <summary>Joins spelled cells. A row with nothing in it gets quotes, or it would be skipped as blank.</summary>
    public string Row(IReadOnlyList<string> cells) => cells.All(cell => cell.AsSpan().Trim(' ').IsEmpty)
        ? string.Join(delimiter, [$"\"{(cells.Count > 0 ? cells[0] : "")}\"", .. cells.Skip(1)])
        : string.Join(delimiter, cells);
}
