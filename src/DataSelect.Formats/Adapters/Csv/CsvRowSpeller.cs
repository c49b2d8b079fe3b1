namespace DataSelect.Formats;

/// <summary>Spells rows in the manner of the table that they go into. Unchanged cells keep their very text.</summary>
internal sealed class CsvRowSpeller(CsvFormat format, EditContext context)
{
    private readonly SourceText _source = context.Source;
    private readonly MapNode? _header = CsvLayout.Of(context).Header;
    private readonly CsvCells _cells = new(format, CsvLayout.Of(context).Delimiter, context.Writing);

    public string SpellHeader(string[] columns)
    {
        bool quotesAll = QuotesAllCells(_header);
        string[] cells = Array.ConvertAll(columns, name => SpellName(name, quotesAll));
        return _cells.Row(cells);
    }

    /// <param name="row">A row that <see cref="CsvRowFitter"/> has fitted to the table.</param>
    /// <param name="modelRow">The row in the text that it replaces or follows, whose quoting it takes on.</param>
    public string SpellRow(Node row, Node? modelRow)
    {
        ReadOnlySpan<Node> values = row.Children;
        bool isOnlyCell = values.Length == 1;
        bool quotesAll = QuotesAllCells(modelRow);
        bool replacesModel = modelRow is not null && row.Span == modelRow.Span;

        string[] cells = new string[values.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            Node value = values[i];
            Node? model = ModelCell(row, i, modelRow);
            if (WrittenCellWithSameText(value, model) is { } written && CanCopy(written, isOnlyCell))
            {
                cells[i] = WrittenText(written);
                continue;
            }

            bool wantsQuotes = model is null ? quotesAll : PassesOnQuotes(model, replacesModel);
            if (!context.IsUnchanged(value) && value.Span.Source is { } otherTable)
            {
                wantsQuotes = CsvSyntax.IsQuoted(otherTable, value.Span);
            }

            cells[i] = SpellNewText(value.PlainText, wantsQuotes, affectsDetection: isOnlyCell);
        }

        return _cells.Row(cells);
    }

    /// <summary>The cell of the same column in the model row, or null when it has none.</summary>
    private static Node? ModelCell(Node row, int column, Node? modelRow) => modelRow switch
    {
        MapNode named => named.GetValueOrDefault(((MapNode)row).Keys[column]),
        ListNode cells when column < cells.Count => cells[column],
        _ => null,
    };

    private string SpellName(string name, bool quotesAll)
    {
        if (_header?.GetValueOrDefault(name) is { } written)
        {
            return WrittenText(written);
        }

        // A ' in front would give the column another name than the key that was put.
        bool needsFormulaGuard = _cells.Text(name) != name;
        if (needsFormulaGuard)
        {
            throw new EditException(
                $"a spreadsheet would run the column name {JsonText.Quote(name)}; --csv-raw allows it");
        }

        return SpellNewText(name, quotesAll, affectsDetection: true);
    }

    private string SpellNewText(string text, bool wantsQuotes, bool affectsDetection)
    {
        if (wantsQuotes)
        {
            return CsvCells.Quote(text);
        }

        return _cells.QuoteIfNeeded(text, affectsDetection);
    }

    private Node? WrittenCellWithSameText(Node value, Node? model)
    {
        if (context.IsUnchanged(value))
        {
            return value;
        }

        if (model is not null && model.PlainText == value.PlainText)
        {
            return model;
        }

        return null;
    }

    // A bare a;b was safe beside other cells, but alone in its row it may need quotes so as not to be read as two.
    private bool CanCopy(Node written, bool isOnlyCell)
    {
        bool hadOneColumn = _header is { Count: 1 };
        return !isOnlyCell || hadOneColumn || IsQuoted(written);
    }

    // A replaced cell always hands on its quotes. A neighbour does so only if they are a habit, and not a need.
    private bool PassesOnQuotes(Node model, bool isReplaced)
    {
        if (!IsQuoted(model))
        {
            return false;
        }

        return isReplaced || !_cells.NeedsQuotes(model.PlainText);
    }

    private bool QuotesAllCells(Node? row)
    {
        if (row is null)
        {
            return false;
        }

        foreach (Node cell in row.Children)
        {
            if (!IsQuoted(cell))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsQuoted(Node cell) => CsvSyntax.IsQuoted(_source, cell.Span);

    private string WrittenText(Node cell) => _source.Slice(cell.Span.Start, cell.Span.End);
}
