namespace DataSelect.Formats;

/// <summary>The runs of whole lines that one edit deletes from a container.</summary>
/// <param name="source">The text.</param>
/// <param name="top">Where the first line of the container starts.</param>
internal sealed class ClearedLines(SourceText source, int top)
{
    private readonly Dictionary<int, int> _endByStart = [];
    private readonly Dictionary<int, int> _startByEnd = [];
    private int _topEnd = top;

    /// <summary>Records deleted lines, and returns the run that they make with those that they touch.</summary>
    public (int Start, int End) Add(int start, int end)
    {
        start = _startByEnd.GetValueOrDefault(start, start);
        end = _endByStart.GetValueOrDefault(end, end);
        _endByStart[start] = end;
        _startByEnd[end] = start;
        return (start, end);
    }

    /// <summary>How far nothing but blank lines is left from the top on: just past the last deleted line.</summary>
    public int TopEnd()
    {
        _topEnd = EndFrom(_topEnd);
        return _topEnd;
    }

    /// <summary>Like <see cref="TopEnd"/>, from any line on.</summary>
    public int EndFrom(int line)
    {
        while (_endByStart.TryGetValue(SkipBlankLines(line), out int end) && end > line)
        {
            line = end;
        }

        return line;
    }

    private int SkipBlankLines(int line)
    {
        while (line < source.Length && source.IsBlankLine(line))
        {
            line = source.NextLine(line);
        }

        return line;
    }
}
