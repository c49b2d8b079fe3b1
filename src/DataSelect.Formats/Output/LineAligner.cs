using DiffPlex;
using DiffPlex.Model;

namespace DataSelect.Formats;

/// <summary>Finds the runs of lines that differ between two texts, in time that grows in step with their length.</summary>
/// <remarks>
/// DiffPlex finds the shortest diff, but takes quadratic time when many lines differ. So long texts are cut at the lines
/// that stand exactly once in both, and it gets only a window of what lies between two of those at a time.
/// </remarks>
internal sealed class LineAligner(string[] old, string[] now) : IChunker
{
    private const int ShortTextLines = 1000;
    private const int WindowLines = 200;

    private readonly List<DiffBlock> _blocks = [];

    public static List<DiffBlock> Align(string[] old, string[] now)
    {
        LineAligner aligner = new(old, now);
        aligner.AlignAll();
        return aligner._blocks;
    }

    /// <summary>The lines, each with its end.</summary>
    public static string[] Split(string text)
    {
        List<string> lines = [];
        int start = 0;
        while (start < text.Length)
        {
            int lineFeed = text.IndexOf('\n', start);
            int end = lineFeed < 0 ? text.Length : lineFeed + 1;
            lines.Add(text[start..end]);
            start = end;
        }

        return [.. lines];
    }

    IReadOnlyList<string> IChunker.Chunk(string text) => Split(text);

    private void AlignAll()
    {
        LinePair end = new(old.Length, now.Length);
        if (old.Length <= ShortTextLines && now.Length <= ShortTextLines)
        {
            _blocks.AddRange(Shortest(default, end));
            return;
        }

        LinePair start = default;
        foreach (LinePair anchor in UniqueLines.InCommonOrder(old, now))
        {
            AlignGap(start, anchor);
            start = anchor.Plus(1);
        }

        AlignGap(start, end);
    }

    private void AlignGap(LinePair start, LinePair end)
    {
        while (start.Old < end.Old && start.New < end.New && old[end.Old - 1] == now[end.New - 1])
        {
            end = end.Plus(-1);
        }

        while (start.Old < end.Old && start.New < end.New)
        {
            start = old[start.Old] == now[start.New] ? start.Plus(1) : AlignWindow(start, end);
        }

        Add(start, end);
    }

    // Returns where to go on. The far half of a window is aligned again with the next, since the cut may have misled it.
    private LinePair AlignWindow(LinePair start, LinePair end)
    {
        LinePair windowEnd = new(Math.Min(end.Old, start.Old + WindowLines), Math.Min(end.New, start.New + WindowLines));
        LinePair trusted = windowEnd == end ? end : start.Plus(WindowLines / 2);
        LinePair reached = start;
        foreach (DiffBlock block in Shortest(start, windowEnd))
        {
            LinePair blockStart = new(block.DeleteStartA, block.InsertStartB);
            if (blockStart.Old > trusted.Old || blockStart.New > trusted.New)
            {
                return blockStart;
            }

            reached = new LinePair(block.DeleteStartA + block.DeleteCountA, block.InsertStartB + block.InsertCountB);
            Add(blockStart, reached);
        }

        return reached;
    }

    private IEnumerable<DiffBlock> Shortest(LinePair start, LinePair end)
    {
        string before = string.Concat(old.AsSpan(start.Old..end.Old));
        string after = string.Concat(now.AsSpan(start.New..end.New));
        return Differ.Instance.CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, this).DiffBlocks
            .Select(block => new DiffBlock(start.Old + block.DeleteStartA, block.DeleteCountA, start.New + block.InsertStartB, block.InsertCountB));
    }

    // A block that touches the one before it becomes part of that.
    private void Add(LinePair start, LinePair end)
    {
        if (start == end)
        {
            return;
        }

        if (_blocks is [.., DiffBlock last] && last.DeleteStartA + last.DeleteCountA == start.Old)
        {
            start = new LinePair(last.DeleteStartA, last.InsertStartB);
            _blocks.RemoveAt(_blocks.Count - 1);
        }

        _blocks.Add(new DiffBlock(start.Old, end.Old - start.Old, start.New, end.New - start.New));
    }
}

/// <summary>The index of a line in the old text, and of one in the new.</summary>
internal readonly record struct LinePair(int Old, int New)
{
    public LinePair Plus(int lines) => new(Old + lines, New + lines);
}
