namespace DataSelect.Formats;

/// <summary>The text of a cell and its quoting, for new tables and edited ones alike.</summary>
/// <remarks>
/// CsvHelper's writer is not used, because its guard on formulas also quotes, and cannot spare a number in a string.
/// </remarks>
internal sealed class CsvCells(CsvFormat format, char delimiter, WriteContext context)
{
    private const char ByteOrderMark = '\uFEFF';

    public static string Quote(string text)
    {
        string escaped = text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    /// <summary>What a value becomes in a cell, before any quoting. A map or a list becomes JSON.</summary>
    public string Text(Node value)
    {
        string text = UnguardedText(value);
        if (!format.GuardFormulas || !StartsLikeFormula(text))
        {
            return text;
        }

        if (value.Kind == NodeKind.Number || SpellsNumber(text))
        {
            return text;
        }

        context.Warn(
            value,
            "text that a spreadsheet would run as a formula is written with a ' in front; --csv-raw turns that off");
        return "'" + text;
    }

    /// <param name="text">The cell's text.</param>
    /// <param name="affectsDetection">
    /// Whether the reader would look at this cell to detect the delimiter, so that <c>a;b</c> could mislead it.
    /// </param>
    public string QuoteIfNeeded(string text, bool affectsDetection)
    {
        if (NeedsQuotes(text))
        {
            return Quote(text);
        }

        if (affectsDetection && text.AsSpan().ContainsAny(CsvSyntax.CommonDelimiters))
        {
            return Quote(text);
        }

        return text;
    }

    /// <summary>Whether the text could be misread without quotes, even by a reader that knows the delimiter.</summary>
    public bool NeedsQuotes(string text) =>
        text.AsSpan().ContainsAny('"', '\n', '\r')
        || text.Contains(delimiter, StringComparison.Ordinal)
        || text.StartsWith(ByteOrderMark);

    /// <summary>Joins spelled cells. A row with nothing in it gets quotes, or it would be skipped as blank.</summary>
    public string Row(string[] cells)
    {
        if (cells.Length == 0)
        {
            return Quote("");
        }

        if (Array.TrueForAll(cells, HasOnlySpaces))
        {
            return string.Join(delimiter, [Quote(cells[0]), .. cells.AsSpan(1)]);
        }

        return string.Join(delimiter, cells);
    }

    private static bool HasOnlySpaces(string cell) => !cell.AsSpan().ContainsAnyExcept(' ');

    private static bool StartsLikeFormula(string text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    // Such as -5, or -1,5 with a decimal comma.
    private static bool SpellsNumber(string text)
    {
        char last = text[^1];
        if (!char.IsAsciiDigit(last) && last != '.')
        {
            return false;
        }

        return ScalarNode.TryParse(NodeKind.Number, text.Replace(',', '.'), out _);
    }

    private string UnguardedText(Node value)
    {
        if (value is ScalarNode)
        {
            return value.PlainText;
        }

        return StrictJson.Spell(value, JsonStyle.Compact, context);
    }
}
