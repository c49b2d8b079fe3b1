using System.Globalization;
using System.Text;

namespace DataSelect.Formats;

/// <summary>A line diff in the form that <c>patch</c> applies.</summary>
/// <remarks>Line ends are part of the lines, so they are compared and kept too.</remarks>
internal static class UnifiedDiff
{
    private const int ContextLines = 3;

    /// <summary>Everything below the two lines that name the file; empty when the texts are the same.</summary>
    public static string Hunks(string before, string after)
    {
        if (before == after)
        {
            return "";
        }

        string[] oldLines = LineAligner.Split(before);
        string[] newLines = LineAligner.Split(after);
        List<LineChange> changes = LineAligner.Align(oldLines, newLines);

        StringBuilder diff = new();
        int first = 0;
        while (first < changes.Count)
        {
            int end = EndOfHunk(changes, first);
            AppendHunk(diff, changes[first..end], oldLines, newLines);
            first = end;
        }

        return diff.ToString();
    }

    // Returns the index of the first change that belongs to the next hunk.
    private static int EndOfHunk(List<LineChange> changes, int first)
    {
        int end = first + 1;
        while (end < changes.Count && ContextsTouch(changes[end - 1], changes[end]))
        {
            end++;
        }

        return end;
    }

    private static bool ContextsTouch(LineChange earlier, LineChange later) =>
        later.Start.Old - earlier.End.Old <= 2 * ContextLines;

    private static void AppendHunk(StringBuilder diff, List<LineChange> changes, string[] oldLines, string[] newLines)
    {
        int linesBefore = Math.Min(ContextLines, changes[0].Start.Old);
        int linesAfter = Math.Min(ContextLines, oldLines.Length - changes[^1].End.Old);
        LinePair start = changes[0].Start.Plus(-linesBefore);
        LinePair end = changes[^1].End.Plus(linesAfter);
        diff.Append(CultureInfo.InvariantCulture, $"@@ -{Range(start.Old, end.Old)} +{Range(start.New, end.New)} @@\n");

        int unchangedStart = start.Old;
        foreach (LineChange change in changes)
        {
            AppendLines(diff, ' ', oldLines.AsSpan(unchangedStart..change.Start.Old));
            AppendLines(diff, '-', oldLines.AsSpan(change.Start.Old..change.End.Old));
            AppendLines(diff, '+', newLines.AsSpan(change.Start.New..change.End.New));
            unchangedStart = change.End.Old;
        }

        AppendLines(diff, ' ', oldLines.AsSpan(unchangedStart..end.Old));
    }

    // Lines are numbered from 1. An empty range names the line before it, and a count of 1 is left out.
    private static string Range(int start, int end)
    {
        int count = end - start;
        return count switch
        {
            0 => $"{start},0",
            1 => $"{start + 1}",
            _ => $"{start + 1},{count}",
        };
    }

    private static void AppendLines(StringBuilder diff, char sign, ReadOnlySpan<string> lines)
    {
        foreach (string line in lines)
        {
            diff.Append(sign).Append(line);
            if (!line.EndsWith('\n'))
            {
                diff.Append("\n\\ No newline at end of file\n");
            }
        }
    }
}
