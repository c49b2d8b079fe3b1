namespace DataSelect.Formats;

/// <summary>Writes a list of maps under a header, a list of lists without one, or a single map as one row.</summary>
internal static class CsvNodeWriter
{
    public static void Write(Node root, CsvFormat format, WriteContext context)
    {
        IReadOnlyList<Node> rows = RowsOf(root, context);
        CsvCells cells = new(format, format.Delimiter ?? format.UsualDelimiter, context);
        string[] columns = ColumnsOf(rows);
        if (rows.Count > 0 && rows[0] is MapNode && columns.Length == 0)
        {
            throw context.CannotHold(rows[0], "has no keys, and a table needs a column");
        }

        // Rows that are printed one by one share a header, for as long as they fit under it.
        string[] shown = context.State as string[] ?? [];
        bool continues = root is MapNode && shown.Length > 0 && !columns.Except(shown).Any();
        context.State = columns = continues ? shown : columns;
        if (format.HasHeader && columns.Length > 0 && !continues)
        {
            context.Output.Write(cells.Row([.. columns.Select(name => cells.Quote(cells.Text(name), always: false, isTelling: true))]) + "\n");
        }

        foreach (Node row in rows)
        {
            IReadOnlyList<Node> values = row is MapNode map ? Array.ConvertAll(columns, name => map.GetValueOrDefault(name, Node.Null)) : (ListNode)row;
            context.Output.Write(cells.Row([.. values.Select(value => cells.Quote(cells.Text(value), always: false, isTelling: values.Count == 1 || row is ListNode))]) + "\n");
        }
    }

    public static IReadOnlyList<Node> RowsOf(Node root, WriteContext context)
    {
        IReadOnlyList<Node> rows = root as ListNode ?? (IReadOnlyList<Node>)(root is MapNode { Count: 0 } ? [] : [root]);
        return rows.FirstOrDefault(row => row is ScalarNode || row.Kind != rows[0].Kind) is { } odd
            ? throw context.CannotHold(odd, "cannot be a row: the rows of a table are all maps or all lists")
            : rows;
    }

    /// <summary>The keys of all the rows, in the order in which they first come.</summary>
    public static string[] ColumnsOf(IEnumerable<Node> rows)
    {
        OrderedDictionary<string, bool> seen = [];
        foreach (MapNode row in rows.OfType<MapNode>())
        {
            foreach (string key in row.Keys)
            {
                seen.TryAdd(key, true);
            }
        }

        return [.. seen.Keys];
    }
}
