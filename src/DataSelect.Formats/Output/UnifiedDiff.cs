using System.Globalization;
using System.Text;
using DiffPlex.Model;

namespace DataSelect.Formats;

/// <summary>A line diff in the form that <c>patch</c> applies. Line ends are part of the lines, so they are compared and kept too.</summary>
internal static class UnifiedDiff
{
    private const int Context = 3;

    /// <summary>Everything below the two lines that name the file; empty when the texts are the same.</summary>
    public static string Hunks(string before, string after)
    {
        if (before == after)
        {
            return "";
        }

        string[] old = LineAligner.Split(before);
        string[] now = LineAligner.Split(after);
        List<DiffBlock> blocks = LineAligner.Align(old, now);
        StringBuilder diff = new();
        int first = 0;
        for (int next = 1; next <= blocks.Count; next++)
        {
            bool sharesContext = next < blocks.Count && blocks[next].DeleteStartA - OldEnd(blocks[next - 1]) <= 2 * Context;
            if (!sharesContext)
            {
                AppendHunk(diff, blocks[first..next], old, now);
                first = next;
            }
        }

        return diff.ToString();
    }

    private static int OldEnd(DiffBlock block) => block.DeleteStartA + block.DeleteCountA;

    private static void AppendHunk(StringBuilder diff, List<DiffBlock> blocks, string[] old, string[] now)
    {
        int lead = Math.Min(Context, blocks[0].DeleteStartA);
        (int at, int end) = (blocks[0].DeleteStartA - lead, Math.Min(old.Length, OldEnd(blocks[^1]) + Context));
        int newCount = end - at + blocks.Sum(block => block.InsertCountB - block.DeleteCountA);
        diff.Append(CultureInfo.InvariantCulture, $"@@ -{Range(at, end - at)} +{Range(blocks[0].InsertStartB - lead, newCount)} @@\n");
        foreach (DiffBlock block in blocks)
        {
            AppendLines(diff, ' ', old, at, block.DeleteStartA);
            AppendLines(diff, '-', old, block.DeleteStartA, at = OldEnd(block));
            AppendLines(diff, '+', now, block.InsertStartB, block.InsertStartB + block.InsertCountB);
        }

        AppendLines(diff, ' ', old, at, end);
    }

    private static string Range(int start, int count) => count == 1 ? $"{start + 1}" : $"{start + Math.Min(count, 1)},{count}";

    private static void AppendLines(StringBuilder diff, char sign, string[] lines, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            diff.Append(sign).Append(lines[i]).Append(lines[i].EndsWith('\n') ? "" : "\n\\ No newline at end of file\n");
        }
    }
}
