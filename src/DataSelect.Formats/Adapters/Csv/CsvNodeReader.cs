using CsvHelper;

namespace DataSelect.Formats;

/// <summary>What the CSV reader keeps for the editor.</summary>
/// <param name="Delimiter">The character between cells.</param>
/// <param name="Header">The header's cells by column name, spanning the row; null when there is none.</param>
internal sealed record CsvLayout(char Delimiter, MapNode? Header);

/// <summary>Builds rows from the records of CsvHelper. Cells without escaped quotes stay undecoded.</summary>
internal sealed class CsvNodeReader(ReadContext context, CsvFormat format)
{
    private readonly SourceText _source = context.Source;
    private readonly CsvDialect _dialect = CsvDialect.Detect(context.Source, format, context.Strict);

    /// <summary>What a cell's text is read as under <see cref="CsvFormat.InferTypes"/>.</summary>
    public static NodeKind InferKind(string text) => ScalarNode.Infer(text).Kind is var kind && kind != NodeKind.Null ? kind : NodeKind.String;

    public ListNode Read()
    {
        if (_dialect.TitleStart >= 0)
        {
            context.Warn(_dialect.TitleStart, $"skipped as a title, because line {_source.Locate(_dialect.Start).Line} looks like the header; --no-header reads every row");
        }

        using CsvReader reader = CsvReader.Create(_source.Memory[_dialect.Start..], CsvDialect.ReaderOptions(_dialect.Delimiter) with { OnMalformedRecord = Refuse });
        MapNode? header = null;
        while (reader.Read())
        {
            if (CsvDialect.IsBlank(reader.RawRecord, _dialect.Delimiter))
            {
                continue;
            }

            Node row = ReadRow(reader, header, isHeader: format.HasHeader && header is null);
            if (format.HasHeader && header is null)
            {
                header = NameColumns((ListNode)row);
            }
            else
            {
                context.Push(null, row);
            }
        }

        context.Layout = new CsvLayout(_dialect.Delimiter, header);
        return context.PopList(0, context.Span(0, 0, _source.Length));
    }

    private MapNode NameColumns(ListNode cells)
    {
        HashSet<string> written = [.. cells.Select(cell => cell.PlainText)];
        OrderedDictionary<string, Node> columns = [];
        Dictionary<string, int> repeats = [];
        foreach ((int index, Node cell) in cells.Index())
        {
            string stem = cell.PlainText.Trim().Length == 0 ? $"column_{index + 1}" : cell.PlainText;
            string name = stem;
            while (columns.ContainsKey(name) || (name != cell.PlainText && written.Contains(name)))
            {
                name = $"{stem}_{repeats[stem] = repeats.GetValueOrDefault(stem, 1) + 1}";
            }

            if (name != cell.PlainText || name != name.Trim())
            {
                context.Warn(cell.Span.Start, name == cell.PlainText
                    ? $"the column name {JsonText.Quote(name)} has spaces around it, which are kept, as they are in cells"
                    : $"this column's name is {(stem == cell.PlainText ? "repeated" : "empty")}, so it is read as {name}");
            }

            columns[name] = cell;
        }

        return (MapNode)MapNode.Create(columns).Annotate(cells.Span, NodeHints.None, null);
    }

    private Node ReadRow(CsvReader reader, MapNode? header, bool isHeader)
    {
        (int start, int mark, int count) = (_dialect.Start + (int)reader.ByteOffset, context.Mark, reader.FieldCount);
        SourceSpan row = context.Span(start, start, start + reader.RawRecord.Length);
        if (header is not null && count < header.Count && context.Strict)
        {
            throw context.Error(row.End, $"this row has {count} cells, but the header has {header.Count}");
        }

        ReadOnlySpan<string> names = header is null ? [] : header.Keys;
        bool infers = format.InferTypes && !isHeader;
        for (int i = 0; i < count; i++)
        {
            if (i == header?.Count)
            {
                throw context.Error(start, $"this row has {count} cells, but the header has {header.Count}; is a {JsonText.Quote(_dialect.Delimiter.ToString())} in a cell left unquoted?");
            }

            ReadOnlySpan<byte> raw = reader.GetRawSpan(i);
            int end = start + raw.Length;
            context.Push(header is null ? null : names[i], raw is [(byte)'"', ..] || infers
                ? ReadCell(reader, i, context.Span(start, start, end), infers)
                : ScalarNode.FromSource(NodeKind.String, context.Span(start, start, end)));
            start = end + 1;
        }

        return header is null ? context.PopList(mark, row) : context.PopMap(mark, row);
    }

    private ScalarNode ReadCell(CsvReader reader, int index, in SourceSpan span, bool infers)
    {
        bool isQuoted = span.End > span.Start && _source[span.Start] == '"';
        NodeKind kind = infers ? InferKind(reader.GetString(index)) : NodeKind.String;
        return isQuoted && reader.GetSpan(index).Length != span.End - span.Start - 2
            ? ScalarNode.Create(kind, reader.GetString(index), span)
            : ScalarNode.FromSource(kind, span, isQuoted);
    }

    // A quote in the middle of a bare cell, as in 5" nail, has one sensible reading; the other faults have none.
    private void Refuse(CsvMalformedRecord fault)
    {
        int offset = _dialect.Start + (int)fault.ByteOffset;
        if (fault.Reason != CsvMalformedReason.StrayQuote)
        {
            throw context.Error(offset, fault.Reason == CsvMalformedReason.UnterminatedQuote ? "this quote is never closed" : "text follows the closing quote; write \"\" for a quote inside a cell");
        }

        if (context.Strict)
        {
            throw context.Error(offset, "a cell that holds a quote must itself be quoted");
        }

        // Only a record's first fault is reported, so a stray quote could hide one of the others.
        for (int at = offset; !_source.IsLineEnd(at); at++)
        {
            if (_source[at] == _dialect.Delimiter && _source[at + 1] == '"')
            {
                int end = CsvSplitter.QuotedEnd(_source.Utf8, at + 1);
                at = end >= 0 && (_source.IsLineEnd(end) || _source[end] == _dialect.Delimiter) ? end - 1
                    : throw context.Error(at + 1, "this quote is not closed at the end of its cell");
            }
        }
    }
}
