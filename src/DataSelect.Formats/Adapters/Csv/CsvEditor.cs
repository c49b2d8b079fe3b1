namespace DataSelect.Formats;

/// <summary>Splices edits into a table. A changed row is put together again from the very text of its unchanged cells.</summary>
internal sealed class CsvEditor(CsvFormat format) : IFormatEditor
{
    public Node Adapt(Node root, EditContext context) => new Table(format, context).Adapt(root);

    public void Edit(Change change, EditContext context) => new Table(format, context).Edit(change);

    private sealed class Table
    {
        private readonly CsvFormat _format;
        private readonly EditContext _context;
        private readonly SourceText _source;
        private readonly MapNode? _header;
        private readonly string[] _oldColumns;
        private readonly CsvCells _cells;
        private bool? _quotesAllNames;
        private string[] _columns = [];

        public Table(CsvFormat format, EditContext context)
        {
            (_format, _context, _source) = (format, context, context.Source);
            (char delimiter, _header) = (CsvLayout)context.Layout!;
            _oldColumns = _header?.Keys.ToArray() ?? [];
            _cells = new CsvCells(format, delimiter, context.Writing);
        }

        public ListNode Adapt(Node root)
        {
            NodeKind rowKind = _format.HasHeader ? NodeKind.Map : NodeKind.List;
            ListNode rows = root as ListNode ?? throw _context.Writing.CannotHold(root, "is not a list of rows; start the selector with a row, as in [0]");
            if (rows.FirstOrDefault(row => row.Kind != rowKind) is { } odd)
            {
                throw _context.Writing.CannotHold(odd, $"cannot be a row of this table, whose rows are {(_format.HasHeader ? "maps" : "lists")}");
            }

            _columns = ChooseColumns(rows);
            bool keepsColumns = _columns.SequenceEqual(_oldColumns);
            return rows.ChangeItems(row => keepsColumns && _context.IsUnchanged(row) ? row
                : row is ListNode list ? (list.Count == 0 ? list.Insert(0, "") : list).ChangeItems(AdaptCell)
                : AdaptRow((MapNode)row));
        }

        public void Edit(Change change)
        {
            _columns = ChooseColumns((ListNode)change.New);
            string header = _columns.SequenceEqual(_oldColumns) ? "" : _cells.Row([.. _columns.Select(SpellName)]);
            if (header.Length > 0)
            {
                _context.Replace(_header?.Span.Start ?? _source.Length, _header?.Span.End ?? _source.Length, header + (_header is null ? _source.NewLine : ""));
            }

            if (change.Old.Children.IsEmpty)
            {
                _context.Insert(_header is null ? _source.Length : _source.NextLine(_header.Span.End), string.Concat(change.Entries!.Select(row => SpellRow(row.New!, _header) + _source.NewLine)));
                return;
            }

            new LineLayout(_context, CommentStyle.None)
            {
                IsIndented = false,
                Render = (row, place) => SpellRow(row.New!, place.Neighbour),
                EditInside = row => _context.Replace(row.Old!.Span.Start, row.Old.Span.End, SpellRow(row.New!, row.Old)),
            }.Apply(change);
        }

        // A column goes when an edit has taken it from every row that had it. Rows that all agree on an order set it.
        private string[] ChooseColumns(ListNode rows)
        {
            string[] used = CsvNodeWriter.ColumnsOf(rows);
            if (!_format.HasHeader || rows.All(_context.IsUnchanged))
            {
                return _oldColumns;
            }

            HashSet<string> usedNow = [.. used];
            HashSet<string> usedBefore = [.. CsvNodeWriter.ColumnsOf((ListNode)_context.Root)];
            bool onlyAdds = rows.All(row => _context.IsUnchanged(row) || row.Span.Source is null) && (usedBefore.Count == 0 || rows.Any(_context.IsUnchanged));
            string[] kept = [.. _oldColumns.Where(name => onlyAdds || usedNow.Contains(name) || !usedBefore.Contains(name))];
            bool agree = !onlyAdds && Array.TrueForAll(kept, usedNow.Contains) && rows.All(row => ((MapNode)row).Keys.SequenceEqual(used));
            return agree && used.Length > 0 ? used : kept.Union(used).ToArray() is { Length: > 0 } columns ? columns : _oldColumns;
        }

        private MapNode AdaptRow(MapNode row)
        {
            // A row that was short stays as short as it can.
            bool wasShort = row.Span.Source is not null && row.Count < _oldColumns.Length && !WasFull(row);
            int width = wasShort ? Math.Max(1, Array.FindLastIndex(_columns, row.ContainsKey) + 1) : _columns.Length;
            return row.WithEntries(_columns.Take(width).Select(name => KeyValuePair.Create(name, AdaptCell(row.GetValueOrDefault(name, Node.Null)))));
        }

        private bool WasFull(MapNode row)
        {
            ReadOnlySpan<Node> rows = _context.Root.Children;
            int found = rows.BinarySearch(new RowAt(row.Span.Start));
            return found < 0 || rows[found].Children.Length == _oldColumns.Length;
        }

        private Node AdaptCell(Node value) => value is ScalarNode && _context.IsUnchanged(value) ? value
            : _cells.Text(value) is var text && _format.InferTypes ? ScalarNode.Create(CsvNodeReader.InferKind(text), text)
            : text;

        private bool QuotesAllNames => _quotesAllNames ??= _header?.All(cell => IsQuoted(cell.Value)) == true;

        private string SpellName(string name) => _header?.GetValueOrDefault(name) is { } written
            ? Raw(written)
            : _cells.Quote(_cells.Text(name) == name ? name : throw new EditException($"a spreadsheet would run the column name {JsonText.Quote(name)}; --csv-raw allows it"), QuotesAllNames, isTelling: true);

        // New cells are quoted like the cell of the same column in the row that they replace or follow.
        private string SpellRow(Node row, Node? like)
        {
            string[] cells = new string[row.Children.Length];
            bool quotesAll = like is not null && like.Children.ToArray().All(IsQuoted);
            for (int i = 0; i < cells.Length; i++)
            {
                Node value = row.Children[i];
                Node? model = CellLike(row, i, like);
                Node? same = _context.IsUnchanged(value) ? value : model?.PlainText == value.PlainText ? model : null;
                bool wantsQuotes = model is null ? quotesAll : IsQuoted(model) && (row.Span == like!.Span || _cells.Quote(model.PlainText, false, false) == model.PlainText);
                bool standsAlone = cells.Length == 1 && _oldColumns.Length != 1;
                cells[i] = same is not null && (!standsAlone || IsQuoted(same)) ? Raw(same) : _cells.Quote(value.PlainText, wantsQuotes, isTelling: cells.Length == 1);
            }

            return _cells.Row(cells);
        }

        private static Node? CellLike(Node row, int column, Node? like) => like switch
        {
            MapNode named => named.GetValueOrDefault(((MapNode)row).Keys[column]),
            ListNode cells when column < cells.Count => cells[column],
            _ => null,
        };

        private bool IsQuoted(Node cell) => cell.Span.End > cell.Span.Start && _source[cell.Span.Start] == '"';

        private string Raw(Node cell) => _source.Slice(cell.Span.Start, cell.Span.End);
    }

    private readonly record struct RowAt(int Start) : IComparable<Node>
    {
        public int CompareTo(Node? other) => Start.CompareTo(other!.Span.Start);
    }
}
