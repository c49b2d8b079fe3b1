using System.Text;
using CsvHelper;

namespace DataSelect.Formats;

/// <summary>Gives the text of a table another delimiter, and changes only the quotes that depend on it.</summary>
internal sealed class CsvDelimiterChange
{
    private const string SeparatorPrefix = "sep=";

    private readonly SourceText _source;
    private readonly CsvLayout _layout;
    private readonly char _delimiter;
    private readonly TextOutput _output = new();
    private readonly CsvCells _cells;
    private int _copied;

    private CsvDelimiterChange(SourceText source, CsvLayout layout, CsvFormat format, char delimiter)
    {
        _source = source;
        _layout = layout;
        _delimiter = delimiter;
        _cells = new CsvCells(format, delimiter, new WriteContext(_output));
    }

    /// <summary>The text from an offset on, with the format's <see cref="CsvFormat.OutputDelimiter"/>.</summary>
    /// <param name="source">Text that has been read, in any format.</param>
    /// <param name="format">The format that it is written in.</param>
    /// <param name="start">The start of a record, or of the text.</param>
    /// <returns>Null when no other delimiter is asked for.</returns>
    public static SourceText? Apply(SourceText source, IDataFormat format, int start = 0)
    {
        if (format is not CsvFormat { OutputDelimiter: char delimiter } csv || source.Layout is not CsvLayout layout)
        {
            return null;
        }

        if (delimiter == layout.Delimiter)
        {
            return null;
        }

        return new CsvDelimiterChange(source, layout, csv, delimiter).RewriteFrom(start);
    }

    private SourceText RewriteFrom(int start)
    {
        _copied = start;
        if (start == 0)
        {
            RewriteSeparatorLine();
        }

        // The text has been read before, so what is wrong with its quotes is harmless.
        int tableStart = Math.Max(start, _layout.Start);
        CsvReaderOptions options = CsvSyntax.ReaderOptions(_layout.Delimiter) with { OnMalformedRecord = _ => { } };
        using CsvReader reader = CsvReader.Create(_source.Memory[tableStart..], options);
        while (reader.Read())
        {
            int rowStart = tableStart + (int)reader.ByteOffset;
            Replace(rowStart, rowStart + reader.RawRecord.Length, SpellRow(reader));
        }

        Replace(_source.Length, _source.Length, "");
        return new SourceText(_output.Pending, _source.Name);
    }

    private void RewriteSeparatorLine()
    {
        int prefix = _source[0] == '"' ? 1 : 0;
        int declared = prefix + SeparatorPrefix.Length;
        if (_layout.Start > declared && Ascii.EqualsIgnoreCase(_source.Utf8[prefix..declared], SeparatorPrefix))
        {
            Replace(declared, declared + 1, _delimiter.ToString());
        }
    }

    private string SpellRow(CsvReader reader)
    {
        string[] written = new string[reader.FieldCount];
        for (int i = 0; i < written.Length; i++)
        {
            written[i] = Encoding.UTF8.GetString(reader.GetRawSpan(i));
        }

        bool quotesAll = Array.TrueForAll(written, cell => cell.StartsWith('"'));
        IEnumerable<string> cells = written.Select((cell, i) => SpellCell(cell, reader.GetString(i), quotesAll));
        return string.Join(_delimiter, cells);
    }

    private string SpellCell(string written, string text, bool quotesAll)
    {
        if (!written.StartsWith('"'))
        {
            bool needsQuotes = text.Contains(_delimiter, StringComparison.Ordinal);
            return needsQuotes ? CsvCells.Quote(text) : written;
        }

        // In a header, the old delimiter would mislead the next reader's guess.
        bool isHeader = _copied <= _layout.Start;
        bool wasQuotedForDelimiter = !quotesAll && text.Contains(_layout.Delimiter, StringComparison.Ordinal);
        if (wasQuotedForDelimiter && !isHeader && !_cells.NeedsQuotes(text))
        {
            return text;
        }

        return written;
    }

    private void Replace(int start, int end, string text)
    {
        _output.Write(_source.Utf8[_copied..start]);
        _output.Write(text);
        _copied = end;
    }
}
