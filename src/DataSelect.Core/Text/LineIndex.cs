namespace DataSelect;

/// <summary>
/// Where the lines of a text start, so that a place on a very long line costs no more than one on a short line.
/// </summary>
internal sealed class LineIndex
{
    private const int BlockBytes = 1024;

    private readonly ReadOnlyMemory<byte> _utf8;
    private readonly List<int> _starts = [0];

    // Counted only when a column far into a line is asked for.
    private int[]? _codePointsBeforeBlock;

    public LineIndex(ReadOnlyMemory<byte> utf8)
    {
        _utf8 = utf8;
        ReadOnlySpan<byte> rest = utf8.Span;
        int lineEnd = rest.IndexOfAny("\n\r"u8);
        while (lineEnd >= 0)
        {
            bool isCrLf = rest[lineEnd..].StartsWith("\r\n"u8);
            int nextLine = isCrLf ? lineEnd + 2 : lineEnd + 1;
            rest = rest[nextLine..];
            _starts.Add(utf8.Length - rest.Length);
            lineEnd = rest.IndexOfAny("\n\r"u8);
        }
    }

    /// <summary>The line that holds an offset, from 0.</summary>
    public int LineOf(int offset)
    {
        int found = _starts.BinarySearch(offset);
        if (found >= 0)
        {
            return found;
        }

        int nextLine = ~found;
        return nextLine - 1;
    }

    public int StartOf(int line) => _starts[line];

    /// <summary>Where a line stops, before its line end.</summary>
    public int EndOf(int line)
    {
        if (line + 1 == _starts.Count)
        {
            return _utf8.Length;
        }

        int nextStart = _starts[line + 1];
        bool isCrLf = _utf8.Span[..nextStart].EndsWith("\r\n"u8);
        return isCrLf ? nextStart - 2 : nextStart - 1;
    }

    public int CountCodePoints(int start, int end)
    {
        if (end - start <= BlockBytes)
        {
            return Utf8Text.CountCodePoints(_utf8.Span[start..end]);
        }

        return CodePointsBefore(end) - CodePointsBefore(start);
    }

    private int CodePointsBefore(int offset)
    {
        _codePointsBeforeBlock ??= CountBlocks();
        int block = offset / BlockBytes;
        int blockStart = block * BlockBytes;
        return _codePointsBeforeBlock[block] + Utf8Text.CountCodePoints(_utf8.Span[blockStart..offset]);
    }

    private int[] CountBlocks()
    {
        int wholeBlocks = _utf8.Length / BlockBytes;
        int[] before = new int[wholeBlocks + 1];
        for (int block = 0; block < wholeBlocks; block++)
        {
            ReadOnlySpan<byte> bytes = _utf8.Span.Slice(block * BlockBytes, BlockBytes);
            before[block + 1] = before[block] + Utf8Text.CountCodePoints(bytes);
        }

        return before;
    }
}
