using CsvHelper;

namespace DataSelect.Formats;

/// <summary>Builds rows from the records of CsvHelper. Cells without escaped quotes stay undecoded.</summary>
internal sealed class CsvNodeReader(ReadContext context, CsvFormat format)
{
    private const int EnclosingQuotes = 2;

    private readonly SourceText _source = context.Source;
    private readonly CsvDialect _dialect = CsvDetection.DialectOf(context.Source, format, context.Strict);

    private NodeHints CellHints =>
        CsvSyntax.AllowsDecimalComma(_dialect.Delimiter) ? NodeHints.DecimalComma : NodeHints.None;

    public ListNode Read()
    {
        WarnOfTitle();

        using CsvReader reader = OpenReader();
        MapNode? header = null;
        while (reader.Read())
        {
            bool awaitsHeader = format.HasHeader && header is null;
            if (IsSkipped(reader, awaitsHeader))
            {
                continue;
            }

            if (awaitsHeader)
            {
                header = ReadHeader(reader);
            }
            else
            {
                context.Push(key: null, ReadRow(reader, header, format.InferTypes));
            }
        }

        context.Layout = new CsvLayout(_dialect.Delimiter, header, _dialect.Start);
        return context.PopList(mark: 0, context.Span(0, 0, _source.Length));
    }

    // Spreadsheets pad a table with rows of empty cells, but to the standard those are records like any other.
    private bool IsSkipped(CsvReader reader, bool awaitsHeader)
    {
        if (!CsvSyntax.IsBlank(reader.RawRecord, _dialect.Delimiter))
        {
            return false;
        }

        return !context.Strict || awaitsHeader || reader.FieldCount <= 1;
    }

    private void WarnOfTitle()
    {
        if (_dialect.TitleStart is not int titleStart)
        {
            return;
        }

        int headerLine = _source.Locate(_dialect.Start).Line;
        context.Warn(
            titleStart,
            $"skipped as a title, because line {headerLine} looks like the header; --no-header reads every row");
    }

    private CsvReader OpenReader()
    {
        CsvQuoteFaults faults = new(context, _dialect);
        CsvReaderOptions options = CsvSyntax.ReaderOptions(_dialect.Delimiter) with
        {
            OnMalformedRecord = faults.RefuseUnlessHarmless,
        };

        return CsvReader.Create(_source.Memory[_dialect.Start..], options);
    }

    private MapNode ReadHeader(CsvReader reader)
    {
        ListNode cells = (ListNode)ReadRow(reader, header: null, infersTypes: false);
        return new CsvHeaderNames(cells, context).NameColumns();
    }

    /// <summary>The reader's current record: a map under a header, and a list without one.</summary>
    private Node ReadRow(CsvReader reader, MapNode? header, bool infersTypes)
    {
        int cellCount = reader.FieldCount;
        int rowStart = _dialect.Start + (int)reader.ByteOffset;
        SourceSpan row = context.Span(rowStart, rowStart, rowStart + reader.RawRecord.Length);
        if (header is not null && cellCount < header.Count && context.Strict)
        {
            throw context.Error(row.End, DescribeWidths(cellCount, header));
        }

        ReadOnlySpan<string> names = header is null ? [] : header.Keys;
        int mark = context.Mark;
        int cellStart = rowStart;
        NodeHints hints = CellHints;
        for (int i = 0; i < cellCount; i++)
        {
            if (header is not null && i == names.Length)
            {
                throw TooManyCells(cellStart, cellCount, header);
            }

            ReadOnlySpan<byte> raw = reader.GetRawSpan(i);
            int cellEnd = cellStart + raw.Length;
            SourceSpan span = context.Span(cellStart, cellStart, cellEnd);

            // Most cells are bare strings, which need nothing but their span.
            bool isBareString = !infersTypes && !raw.StartsWith((byte)'"');
            ScalarNode cell = isBareString
                ? ScalarNode.FromSource(NodeKind.String, span, quoted: false, hints)
                : ReadCell(reader, i, span, infersTypes);

            string? name = header is null ? null : names[i];
            context.Push(name, cell);

            // One byte of delimiter stands between two cells.
            cellStart = cellEnd + 1;
        }

        if (header is null)
        {
            return context.PopList(mark, row);
        }

        return context.PopMap(mark, row);
    }

    private ScalarNode ReadCell(CsvReader reader, int index, in SourceSpan span, bool infersTypes)
    {
        NodeKind kind = NodeKind.String;
        if (infersTypes)
        {
            kind = CsvSyntax.InferKind(reader.GetString(index));
        }

        bool isQuoted = CsvSyntax.IsQuoted(_source, span);
        if (isQuoted && HasEscapedQuotes(reader, index, span))
        {
            return ScalarNode.Create(kind, reader.GetString(index), span, CellHints);
        }

        return ScalarNode.FromSource(kind, span, isQuoted, CellHints);
    }

    // Each "" makes the decoded text one byte shorter than what stands between the enclosing quotes.
    private static bool HasEscapedQuotes(CsvReader reader, int index, in SourceSpan span) =>
        reader.GetSpan(index).Length != span.End - span.Start - EnclosingQuotes;

    private DataFormatException TooManyCells(int offset, int cellCount, MapNode header)
    {
        string delimiter = JsonText.Quote(_dialect.Delimiter.ToString());
        return context.Error(offset, $"{DescribeWidths(cellCount, header)}; is a {delimiter} in a cell left unquoted?");
    }

    private static string DescribeWidths(int cellCount, MapNode header) =>
        $"this row has {cellCount} cells, but the header has {header.Count}";
}
