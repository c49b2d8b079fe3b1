using System.Globalization;

namespace DataSelect.Formats;

/// <summary>Where the key and the sign of a written <c>key = value</c> line stand. Columns count from 0.</summary>
/// <param name="KeyEnd">The offset just past the key.</param>
/// <param name="Sign">The offset of the sign.</param>
/// <param name="KeyColumn">The column in which the key starts.</param>
/// <param name="KeyEndColumn">The column just past the key.</param>
/// <param name="SignColumn">The column of the sign.</param>
/// <param name="HasTabs">Whether a tab stands between the key and the sign.</param>
internal readonly record struct SignLine(
    int KeyEnd, int Sign, int KeyColumn, int KeyEndColumn, int SignColumn, bool HasTabs)
{
    public const int TabWidth = 8;

    /// <summary>How many columns part the key from the sign.</summary>
    public int Gap => SignColumn - KeyEndColumn;

    public bool IsPadded => Gap > 1 || HasTabs;

    /// <summary>Null when the entry does not start a line, or no sign follows its key there.</summary>
    public static SignLine? Of(Node entry, int keyEnd)
    {
        SourceText source = entry.Span.Source!;
        int start = entry.Span.EntryStart;
        int sign = source.SkipSpaces(keyEnd);
        if (!source.StartsLine(start) || sign > entry.Span.Start || source.IsLineEnd(sign))
        {
            return null;
        }

        int keyColumn = ColumnAfter(0, source.IndentAt(start));
        int keyEndColumn = ColumnAfter(keyColumn, source.Slice(start, keyEnd));
        string blanks = source.Slice(keyEnd, sign);
        bool hasTabs = blanks.Contains('\t', StringComparison.Ordinal);
        return new SignLine(keyEnd, sign, keyColumn, keyEndColumn, ColumnAfter(keyEndColumn, blanks), hasTabs);
    }

    /// <summary>The column at which a text ends that starts in <paramref name="column"/>.</summary>
    public static int ColumnAfter(int column, string text)
    {
        ReadOnlySpan<char> rest = text;
        while (!rest.IsEmpty)
        {
            column = rest[0] == '\t' ? NextTabStop(column) : column + 1;
            rest = rest[StringInfo.GetNextTextElementLength(rest)..];
        }

        return column;
    }

    public static int NextTabStop(int column) => column + TabWidth - (column % TabWidth);
}
