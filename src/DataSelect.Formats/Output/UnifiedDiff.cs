using System.Globalization;
using System.Text;
using DiffPlex;
using DiffPlex.Model;

namespace DataSelect.Formats;

/// <summary>A line diff in the form that <c>patch</c> applies. Line ends are part of the lines, so they are compared and kept too.</summary>
internal sealed class UnifiedDiff : IChunker
{
    private const int Context = 3;

    // Finding the shortest diff takes quadratic time when most lines differ.
    private const int MostLinesAligned = 20_000;

    public static string Between(string before, string after, string name)
    {
        if (before == after)
        {
            return "";
        }

        UnifiedDiff chunker = new();
        (IReadOnlyList<string> old, IReadOnlyList<string> now) = (chunker.Chunk(before), chunker.Chunk(after));
        List<DiffBlock> blocks = old.Count == now.Count && old.Count > MostLinesAligned
            ? [.. Enumerable.Range(0, old.Count).Where(i => old[i] != now[i]).Select(i => new DiffBlock(i, 1, i, 1))]
            : [.. Differ.Instance.CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, chunker).DiffBlocks];
        StringBuilder diff = new($"--- {name}\n+++ {name}\n");
        for (int first = 0, last; first < blocks.Count; first = last + 1)
        {
            for (last = first; last + 1 < blocks.Count && blocks[last + 1].DeleteStartA - OldEnd(blocks[last]) <= 2 * Context;)
            {
                last++;
            }

            AppendHunk(diff, blocks[first..(last + 1)], old, now);
        }

        return diff.ToString();
    }

    public IReadOnlyList<string> Chunk(string text)
    {
        List<string> lines = [];
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = text.IndexOf('\n', start) is >= 0 and int found ? found + 1 : text.Length;
            lines.Add(text[start..end]);
        }

        return lines;
    }

    private static int OldEnd(DiffBlock block) => block.DeleteStartA + block.DeleteCountA;

    private static void AppendHunk(StringBuilder diff, List<DiffBlock> blocks, IReadOnlyList<string> old, IReadOnlyList<string> now)
    {
        int lead = Math.Min(Context, blocks[0].DeleteStartA);
        (int at, int end) = (blocks[0].DeleteStartA - lead, Math.Min(old.Count, OldEnd(blocks[^1]) + Context));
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

    private static void AppendLines(StringBuilder diff, char sign, IReadOnlyList<string> lines, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            diff.Append(sign).Append(lines[i]).Append(lines[i].EndsWith('\n') ? "" : "\n\\ No newline at end of file\n");
        }
    }
}
