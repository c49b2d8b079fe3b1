using CsvHelper;

namespace DataSelect.Formats;

/// <summary>Decides which of the misplaced quotes that CsvHelper reports are errors.</summary>
internal sealed class CsvQuoteFaults(ReadContext context, CsvDialect dialect)
{
    private readonly SourceText _source = context.Source;

    // A quote in the middle of a bare cell, as in 5" nail, has one sensible reading; the other faults have none.
    public void RefuseUnlessHarmless(CsvMalformedRecord fault)
    {
        int offset = dialect.Start + (int)fault.ByteOffset;
        if (fault.Reason == CsvMalformedReason.UnterminatedQuote)
        {
            throw context.Error(offset, QuotedText.NeverClosed);
        }

        if (fault.Reason != CsvMalformedReason.StrayQuote)
        {
            throw context.Error(offset, "text follows the closing quote; write \"\" for a quote inside a cell");
        }

        if (context.Strict)
        {
            throw context.Error(offset, "a cell that holds a quote must itself be quoted");
        }

        CheckRestOfRecord(offset);
    }

    // CsvHelper reports only a record's first fault, so in 5" nail,"a"b the stray quote hides the text after "a".
    private void CheckRestOfRecord(int offset)
    {
        int at = offset;
        while (!_source.IsLineEnd(at))
        {
            bool nextCellIsQuoted = _source[at] == dialect.Delimiter && _source[at + 1] == '"';
            at++;
            if (nextCellIsQuoted)
            {
                at = SkipQuotedCell(at);
            }
        }
    }

    private int SkipQuotedCell(int start)
    {
        int end = CsvSyntax.QuotedEnd(_source.Utf8, start);
        if (end < 0 || !IsCellEnd(end))
        {
            throw context.Error(start, "this quote is not closed at the end of its cell");
        }

        return end;
    }

    private bool IsCellEnd(int offset) => _source.IsLineEnd(offset) || _source[offset] == dialect.Delimiter;
}
