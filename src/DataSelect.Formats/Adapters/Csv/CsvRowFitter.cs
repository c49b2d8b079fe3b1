namespace DataSelect.Formats;

/// <summary>Makes edited rows into what the table will read back as: cells of text, in the columns' order.</summary>
internal sealed class CsvRowFitter(CsvFormat format, EditContext context)
{
    private readonly string[] _oldColumns = CsvLayout.Of(context).CopyColumnNames();
    private readonly CsvCells _cells = new(format, CsvLayout.Of(context).Delimiter, context.Writing);
    private readonly CsvDecimalMarks _decimals = new(context);

    public ListNode Fit(Node root)
    {
        if (root is not ListNode rows)
        {
            throw context.Writing.CannotHold(root, "is not a list of rows; start the selector with a row, as in [0]");
        }

        RequireRowKind(rows);

        string[] columns = CsvColumns.AfterEdit(rows, _oldColumns, format, context);
        bool keepsColumns = columns.SequenceEqual(_oldColumns);
        return rows.ChangeItems(row => FitRow(row, columns, keepsColumns));
    }

    private void RequireRowKind(ListNode rows)
    {
        NodeKind rowKind = format.HasHeader ? NodeKind.Map : NodeKind.List;
        foreach (Node row in rows.Items)
        {
            if (row.Kind != rowKind)
            {
                string kinds = format.HasHeader ? "maps" : "lists";
                throw context.Writing.CannotHold(row, $"cannot be a row of this table, whose rows are {kinds}");
            }
        }
    }

    private Node FitRow(Node row, string[] columns, bool keepsColumns)
    {
        if (keepsColumns && context.IsUnchanged(row))
        {
            return row;
        }

        if (row is ListNode list)
        {
            return FitListRow(list);
        }

        return FitMapRow((MapNode)row, columns);
    }

    private ListNode FitListRow(ListNode row)
    {
        // A row without cells is written as "", which reads back as one empty cell.
        if (row.Count == 0)
        {
            row = row.Add("");
        }

        int position = 0;
        return row.ChangeItems(cell => FitCell(cell, CsvColumns.NameOfPosition(position++)));
    }

    private MapNode FitMapRow(MapNode row, string[] columns)
    {
        // A row that was short stays as short as it can.
        int width = columns.Length;
        if (WasShort(row))
        {
            int lastUsedColumn = Array.FindLastIndex(columns, row.ContainsKey);
            width = Math.Max(1, lastUsedColumn + 1);
        }

        return row.WithEntries(columns.Take(width).Select(name => FitEntry(row, name)));
    }

    private KeyValuePair<string, Node> FitEntry(MapNode row, string name)
    {
        Node value = row.GetValueOrDefault(name, Node.Null);
        return KeyValuePair.Create(name, FitCell(value, name));
    }

    private bool WasShort(MapNode row)
    {
        bool isNew = row.Span.Source != context.Root.Span.Source;
        if (isNew || row.Count >= _oldColumns.Length)
        {
            return false;
        }

        // The edit may have taken cells away, so the row as it was read decides.
        ReadOnlySpan<Node> oldRows = context.Root.Children;
        int index = oldRows.BinarySearch(new RowAt(row.Span.Start));
        return index >= 0 && oldRows[index].Children.Length != _oldColumns.Length;
    }

    private Node FitCell(Node value, string column)
    {
        if (value is ScalarNode && context.IsUnchanged(value))
        {
            return value;
        }

        string text = _decimals.Spell(value, _cells.Text(value), column);
        NodeKind kind = format.InferTypes ? CsvSyntax.InferKind(text) : NodeKind.String;

        // The span tells the speller how a cell from another table was quoted.
        bool bringsQuoting = CsvLayout.Of(context).SharesDelimiterWith(value);
        return ScalarNode.Create(kind, text, bringsQuoting ? value.Span : default);
    }

    /// <summary>What a binary search needs to find the row that starts at an offset.</summary>
    private readonly record struct RowAt(int Start) : IComparable<Node>
    {
        public int CompareTo(Node? other) => Start.CompareTo(other!.Span.Start);
    }
}
