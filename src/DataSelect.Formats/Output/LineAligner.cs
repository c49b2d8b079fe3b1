using DiffPlex;
using DiffPlex.Model;

namespace DataSelect.Formats;

/// <summary>Finds the runs of lines that differ between two texts, in time that grows in step with them.</summary>
/// <remarks>
/// DiffPlex finds the shortest diff, but takes quadratic time when many lines differ. So long texts are cut at the
/// lines that stand exactly once in both, and it gets only a window of the gap between two of those at a time.
/// </remarks>
internal sealed class LineAligner(string[] oldLines, string[] newLines) : IChunker
{
    private const int ShortTextLines = 1000;
    private const int WindowLines = 200;

    private readonly List<LineChange> _changes = [];

    public static List<LineChange> Align(string[] oldLines, string[] newLines)
    {
        LineAligner aligner = new(oldLines, newLines);
        aligner.AlignAll();
        return aligner._changes;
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

    // DiffPlex counts lines from the start of the part that it was given.
    private static LineChange ToChange(DiffBlock block, LinePair partStart)
    {
        LinePair start = new(partStart.Old + block.DeleteStartA, partStart.New + block.InsertStartB);
        LinePair end = new(start.Old + block.DeleteCountA, start.New + block.InsertCountB);
        return new LineChange(start, end);
    }

    private void AlignAll()
    {
        LinePair start = new(Old: 0, New: 0);
        LinePair end = new(oldLines.Length, newLines.Length);
        if (oldLines.Length <= ShortTextLines && newLines.Length <= ShortTextLines)
        {
            _changes.AddRange(ShortestDiff(start, end));
            return;
        }

        foreach (LinePair anchor in UniqueLines.InCommonOrder(oldLines, newLines))
        {
            AlignGap(start, anchor);
            start = anchor.Plus(1);
        }

        AlignGap(start, end);
    }

    private void AlignGap(LinePair start, LinePair end)
    {
        while (start.IsBeforeInBoth(end) && AreEqual(end.Plus(-1)))
        {
            end = end.Plus(-1);
        }

        while (start.IsBeforeInBoth(end))
        {
            if (AreEqual(start))
            {
                start = start.Plus(1);
            }
            else
            {
                start = AlignWindow(start, end);
            }
        }

        // What is left of either text has no counterpart.
        Add(new LineChange(start, end));
    }

    // Returns where to go on. The lines at the start differ, so there is a change there, and that is always passed.
    private LinePair AlignWindow(LinePair start, LinePair gapEnd)
    {
        LinePair fullWindowEnd = start.Plus(WindowLines);
        LinePair windowEnd = new(Math.Min(gapEnd.Old, fullWindowEnd.Old), Math.Min(gapEnd.New, fullWindowEnd.New));

        // The far half of a window is aligned again with the next, since the cut may have misled DiffPlex.
        LinePair trustedEnd = windowEnd == gapEnd ? gapEnd : start.Plus(WindowLines / 2);

        LinePair reached = start;
        foreach (LineChange change in ShortestDiff(start, windowEnd))
        {
            if (change.Start.IsAfterInEither(trustedEnd))
            {
                return change.Start;
            }

            Add(change);
            reached = change.End;
        }

        return reached;
    }

    private bool AreEqual(LinePair pair) => oldLines[pair.Old] == newLines[pair.New];

    private IEnumerable<LineChange> ShortestDiff(LinePair start, LinePair end)
    {
        string before = string.Concat(oldLines.AsSpan(start.Old..end.Old));
        string after = string.Concat(newLines.AsSpan(start.New..end.New));
        DiffResult diff = Differ.Instance.CreateDiffs(
            before, after, ignoreWhiteSpace: false, ignoreCase: false, chunker: this);
        return diff.DiffBlocks.Select(block => ToChange(block, start));
    }

    private void Add(LineChange change)
    {
        if (change.Start == change.End)
        {
            return;
        }

        // A change that touches the one before it becomes part of that.
        if (_changes is [.., LineChange last] && last.End.Old == change.Start.Old)
        {
            _changes[^1] = last with { End = change.End };
            return;
        }

        _changes.Add(change);
    }
}
