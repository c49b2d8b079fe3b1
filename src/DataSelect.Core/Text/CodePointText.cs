namespace DataSelect;

/// <summary>A string that is measured and cut by code points. Once it is made, neither looks at the whole text again.</summary>
internal sealed class CodePointText
{
    /// <summary>From this length on, one of these is worth keeping.</summary>
    public const int LongText = 1024;

    private const int Stride = 64;

    // Where every Stride-th code point starts; null when each takes one UTF-16 unit.
    private readonly List<int>? _marks;

    public CodePointText(string text)
    {
        Text = text;
        Count = text.Length;
        if (!text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF'))
        {
            return;
        }

        _marks = [0];
        Count = 0;
        for (int unit = 0; unit < text.Length;)
        {
            unit = Next(unit);
            Count++;
            if (Count % Stride == 0)
            {
                _marks.Add(unit);
            }
        }
    }

    public string Text { get; }

    public int Count { get; }

    public string Slice(Range range) => Text[UnitOf(range.Start.Value)..UnitOf(range.End.Value)];

    private int Next(int unit) => unit + (char.IsSurrogatePair(Text, unit) ? 2 : 1);

    private int UnitOf(int codePoint)
    {
        if (_marks is null)
        {
            return codePoint;
        }

        int unit = _marks[codePoint / Stride];
        for (int left = codePoint % Stride; left > 0; left--)
        {
            unit = Next(unit);
        }

        return unit;
    }
}
