namespace DataSelect.Formats;

/// <summary>Splices a changed header and changed rows into the text of a table.</summary>
internal sealed class CsvSplicer(CsvFormat format, EditContext context)
{
    private readonly SourceText _source = context.Source;
    private readonly CsvLayout _layout = CsvLayout.Of(context);
    private readonly CsvRowSpeller _speller = new(format, context);

    public void Edit(Change change)
    {
        string[] oldColumns = _layout.CopyColumnNames();
        string[] columns = CsvColumns.AfterEdit((ListNode)change.New, oldColumns, format, context);
        if (!columns.SequenceEqual(oldColumns))
        {
            WriteHeader(columns);
        }

        if (change.Old.Children.IsEmpty)
        {
            InsertFirstRows(change.Entries!);
            return;
        }

        LineLayout lines = new(context, CommentStyle.None)
        {
            IsIndented = false,
            Render = (row, place) => _speller.SpellRow(row.New!, modelRow: place.Neighbour),
            EditInside = ReplaceRow,
        };
        lines.Apply(change);
    }

    private void WriteHeader(string[] columns)
    {
        string text = _speller.SpellHeader(columns);
        if (_layout.Header is { } header)
        {
            context.Replace(header.Span.Start, header.Span.End, text);
        }
        else
        {
            context.Insert(_source.Length, text + _source.NewLine);
        }
    }

    private void InsertFirstRows(IReadOnlyList<EntryChange> rows)
    {
        MapNode? header = _layout.Header;
        int offset = header is null ? _source.Length : _source.NextLine(header.Span.End);
        IEnumerable<string> lines = rows.Select(row => _speller.SpellRow(row.New!, modelRow: header) + _source.NewLine);
        context.Insert(offset, string.Concat(lines));
    }

    private void ReplaceRow(EntryChange row)
    {
        Node old = row.Old!;
        context.Replace(old.Span.Start, old.Span.End, _speller.SpellRow(row.New!, modelRow: old));
    }
}
