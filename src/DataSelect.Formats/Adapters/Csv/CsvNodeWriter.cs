namespace DataSelect.Formats;

/// <summary>Writes a list of maps under a header, a list of lists without one, or a single map as one row.</summary>
internal sealed class CsvNodeWriter(CsvFormat format, WriteContext context)
{
    private CsvCells _cells = null!;

    public void Write(Node root)
    {
        IReadOnlyList<Node> rows = RowsOf(root);
        RequireRowsOfOneKind(rows);

        string[] columns = CsvColumns.UsedBy(rows);
        if (rows is [MapNode, ..] && columns.Length == 0)
        {
            throw context.CannotHold(rows[0], "has no keys, and a table needs a column");
        }

        // Rows that are printed one by one share a header, for as long as they fit under it.
        if (root is MapNode && context.State is Table shown && FitsUnder(shown.Columns, columns))
        {
            _cells = shown.Cells;
            WriteRows(rows, shown.Columns);
            return;
        }

        _cells = new CsvCells(format, DelimiterFor(root), context);
        context.State = new Table(columns, _cells);
        if (format.HasHeader && columns.Length > 0)
        {
            WriteHeader(columns);
        }

        WriteRows(rows, columns);
    }

    private static IReadOnlyList<Node> RowsOf(Node root) => root switch
    {
        ListNode list => list,
        MapNode { Count: 0 } => [],
        _ => [root],
    };

    private static bool FitsUnder(string[] shownColumns, string[] columns) =>
        shownColumns.Length > 0 && !columns.Except(shownColumns).Any();

    private char DelimiterFor(Node root)
    {
        if ((format.OutputDelimiter ?? format.Delimiter ?? format.Settled?.Delimiter) is char known)
        {
            return known;
        }

        return DelimiterAsRead(root) ?? format.UsualDelimiter;
    }

    // The first value that was read from any text tells. From CSV to TSV and back, the delimiter is meant to change.
    private char? DelimiterAsRead(Node root)
    {
        SourceText? source = root.FirstBelow(node => node.Span.Source is not null)?.Span.Source;
        if (source is { Layout: CsvLayout layout } && source.Format?.Name == format.Name)
        {
            return layout.Delimiter;
        }

        return null;
    }

    private void RequireRowsOfOneKind(IReadOnlyList<Node> rows)
    {
        foreach (Node row in rows)
        {
            if (row is ScalarNode || row.Kind != rows[0].Kind)
            {
                throw context.CannotHold(row, "cannot be a row: the rows of a table are all maps or all lists");
            }
        }
    }

    private void WriteHeader(string[] columns)
    {
        string[] cells = new string[columns.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = Spell(columns[i], affectsDetection: true);
        }

        WriteLine(cells);
    }

    private void WriteRows(IReadOnlyList<Node> rows, string[] columns)
    {
        foreach (Node row in rows)
        {
            if (row is MapNode map)
            {
                WriteMapRow(map, columns);
            }
            else
            {
                WriteListRow((ListNode)row);
            }
        }
    }

    private void WriteMapRow(MapNode row, string[] columns)
    {
        // A header shows the reader which delimiter is meant, unless it has only one name.
        bool affectsDetection = columns.Length == 1;
        string[] cells = new string[columns.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            Node value = row.GetValueOrDefault(columns[i], Node.Null);
            cells[i] = Spell(value, affectsDetection);
        }

        WriteLine(cells);
    }

    private void WriteListRow(ListNode row)
    {
        ReadOnlySpan<Node> values = row.Items;
        string[] cells = new string[values.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = Spell(values[i], affectsDetection: true);
        }

        WriteLine(cells);
    }

    private string Spell(Node value, bool affectsDetection) =>
        _cells.QuoteIfNeeded(_cells.Text(value), affectsDetection);

    private void WriteLine(string[] cells) => context.Output.Write(_cells.Row(cells) + "\n");

    /// <summary>The table that was written last, which later rows may continue.</summary>
    private sealed record Table(string[] Columns, CsvCells Cells);
}
