namespace DataSelect;

/// <summary>A string that can be measured and cut by code points without another pass over all of it.</summary>
internal sealed class CodePointText
{
    /// <summary>From this length on, an instance is worth keeping for the next use.</summary>
    public const int LongText = 1024;

    private const int CodePointsPerMark = 64;

    // The UTF-16 offsets of code points 0, 64, 128 and so on. Null when each code point takes one unit.
    private readonly List<int>? _marks;

    public CodePointText(string text)
    {
        Text = text;
        if (!HasPairs(text))
        {
            Count = text.Length;
            return;
        }

        _marks = [0];
        int offset = 0;
        while (offset < text.Length)
        {
            offset = SkipCodePoint(offset);
            Count++;
            if (Count % CodePointsPerMark == 0)
            {
                _marks.Add(offset);
            }
        }
    }

    public string Text { get; }

    /// <summary>The length in code points.</summary>
    public int Count { get; }

    /// <summary>Whether the text has surrogates, so that its code points and its UTF-16 units may differ.</summary>
    public static bool HasPairs(ReadOnlySpan<char> text) => text.ContainsAnyInRange('\uD800', '\uDFFF');

    /// <summary>The text of a range of code points. Both of its ends must count from the start.</summary>
    public string Slice(Range range) => Text[OffsetOf(range.Start.Value)..OffsetOf(range.End.Value)];

    private int SkipCodePoint(int offset)
    {
        if (char.IsSurrogatePair(Text, offset))
        {
            return offset + 2;
        }

        return offset + 1;
    }

    private int OffsetOf(int codePoint)
    {
        if (_marks is null)
        {
            return codePoint;
        }

        int offset = _marks[codePoint / CodePointsPerMark];
        int pastMark = codePoint % CodePointsPerMark;
        for (int i = 0; i < pastMark; i++)
        {
            offset = SkipCodePoint(offset);
        }

        return offset;
    }
}
