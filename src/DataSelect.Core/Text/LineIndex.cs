namespace DataSelect;

/// <summary>Where the lines of a text start, so that a place on a very long line costs no more than one on a short line.</summary>
internal sealed class LineIndex
{
    private const int BlockBytes = 1024;

    private readonly ReadOnlyMemory<byte> _utf8;
    private readonly List<int> _starts = [0];

    // The number of code points before each block.
    private int[]? _codePoints;

    public LineIndex(ReadOnlyMemory<byte> utf8)
    {
        _utf8 = utf8;
        ReadOnlySpan<byte> rest = utf8.Span;
        for (int end = rest.IndexOfAny("\n\r"u8); end >= 0; end = rest.IndexOfAny("\n\r"u8))
        {
            rest = rest[end..];
            rest = rest[(rest.StartsWith("\r\n"u8) ? 2 : 1)..];
            _starts.Add(utf8.Length - rest.Length);
        }
    }

    /// <summary>The line that holds an offset, from 0.</summary>
    public int LineOf(int offset)
    {
        int found = _starts.BinarySearch(offset);
        return found >= 0 ? found : ~found - 1;
    }

    public int StartOf(int line) => _starts[line];

    /// <summary>Where a line stops, before its line end.</summary>
    public int EndOf(int line)
    {
        if (line + 1 == _starts.Count)
        {
            return _utf8.Length;
        }

        int next = _starts[line + 1];
        return next - (_utf8.Span[..next].EndsWith("\r\n"u8) ? 2 : 1);
    }

    public int CountCodePoints(int start, int end) =>
        end - start <= BlockBytes ? Utf8Text.CountCodePoints(_utf8.Span[start..end]) : CodePointsBefore(end) - CodePointsBefore(start);

    private int CodePointsBefore(int offset)
    {
        _codePoints ??= CountBlocks();
        int block = offset / BlockBytes;
        return _codePoints[block] + Utf8Text.CountCodePoints(_utf8.Span[(block * BlockBytes)..offset]);
    }

    private int[] CountBlocks()
    {
        int[] before = new int[(_utf8.Length / BlockBytes) + 1];
        for (int block = 1; block < before.Length; block++)
        {
            before[block] = before[block - 1] + Utf8Text.CountCodePoints(_utf8.Span.Slice((block - 1) * BlockBytes, BlockBytes));
        }

        return before;
    }
}
