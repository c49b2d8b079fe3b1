using CsvHelper;

namespace DataSelect.Formats;

/// <summary>The rules of delimited text on which detecting, reading, splitting and writing must agree.</summary>
internal static class CsvSyntax
{
    /// <summary>The delimiters that are tried when none is given. Of two that fit equally, the first wins.</summary>
    public const string CommonDelimiters = ",;\t|";

    public static bool CanBeDelimiter(char character) =>
        char.IsAscii(character) && character is not ('"' or '\n' or '\r' or '\0');

    /// <summary>Has CsvHelper yield every record, since the header and a <c>sep=</c> line are found here.</summary>
    public static CsvReaderOptions ReaderOptions(char delimiter) =>
        new() { Separator = delimiter, HasHeader = false, DetectSeparatorHint = false };

    /// <summary>Whether a record has only delimiters and spaces, as the rows that spreadsheets pad with.</summary>
    public static bool IsBlank(ReadOnlySpan<byte> record, char delimiter) =>
        !record.ContainsAnyExcept((byte)delimiter, (byte)' ');

    /// <summary>Spreadsheets use semicolons where the comma is taken for decimals.</summary>
    public static bool AllowsDecimalComma(char delimiter) => delimiter == ';';

    public static bool IsQuoted(SourceText source, in SourceSpan cell) =>
        cell.End > cell.Start && source[cell.Start] == '"';

    /// <summary>Just past the quoted cell that opens at <paramref name="start"/>, or -1 when it never closes.</summary>
    public static int QuotedEnd(ReadOnlySpan<byte> utf8, int start)
    {
        int at = start + 1;
        while (true)
        {
            int distance = utf8[at..].IndexOf((byte)'"');
            if (distance < 0)
            {
                return -1;
            }

            int afterQuote = at + distance + 1;
            bool isDoubled = afterQuote < utf8.Length && utf8[afterQuote] == '"';
            if (!isDoubled)
            {
                return afterQuote;
            }

            at = afterQuote + 1;
        }
    }

    /// <summary>What a cell's text is read as under <see cref="CsvFormat.InferTypes"/>.</summary>
    public static NodeKind InferKind(string text)
    {
        NodeKind kind = ScalarNode.Infer(text).Kind;
        return kind == NodeKind.Null ? NodeKind.String : kind;
    }
}
