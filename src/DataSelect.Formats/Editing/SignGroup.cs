namespace DataSelect.Formats;

/// <summary>Written <c>key = value</c> lines that follow one another, and whether their signs line up.</summary>
internal sealed class SignGroup
{
    private readonly bool _hasTabs;
    private readonly int _leastGap = 1;
    private readonly bool _isTight = true;

    public SignGroup(List<SignLine> lines)
    {
        if (lines.Count == 0)
        {
            LinesUp = true;
            return;
        }

        Column = lines.Min(line => line.SignColumn);
        KeyColumn = lines[^1].KeyColumn;
        IsPadded = lines.Exists(line => line.IsPadded);
        _hasTabs = lines.Exists(line => line.HasTabs);
        _leastGap = Math.Min(1, lines.Min(line => line.Gap));
        _isTight = Column <= TightColumn(lines.Max(line => line.KeyEndColumn));

        // Keys of one length line up by chance, and "a=1" shows that blanks are not wanted.
        int inColumn = lines.Count(line => line.SignColumn == Column);
        LinesUp = inColumn == lines.Count && lines.Exists(line => line.Gap > 0);

        bool othersAreTooLong = lines.TrueForAll(line => line.SignColumn == Column || !line.IsPadded);
        LinesUpWhereKeysFit = IsPadded && (LinesUp || (othersAreTooLong && inColumn > 1));
    }

    /// <summary>The column of the signs.</summary>
    public int Column { get; }

    /// <summary>The column in which a new key starts.</summary>
    public int KeyColumn { get; }

    public bool IsPadded { get; }

    /// <summary>Whether all the signs stand in one column, if only because all the keys have one length.</summary>
    public bool LinesUp { get; }

    /// <summary>Whether blanks bring the signs into one column, except after keys that are too long for it.</summary>
    public bool LinesUpWhereKeysFit { get; }

    /// <summary>The column for the signs once the longest key ends here. Room that was left to spare stays.</summary>
    public int ColumnFor(int longestKeyEnd)
    {
        int tight = TightColumn(longestKeyEnd);
        return _isTight ? tight : Math.Max(tight, Column);
    }

    /// <summary>The blanks from the end of a key to a column, or the fewest if the key does not fit.</summary>
    public string Padding(int keyEnd, int column)
    {
        if (!_hasTabs)
        {
            return new string(' ', Math.Max(_leastGap, column - keyEnd));
        }

        int tabs = (column / SignLine.TabWidth) - (keyEnd / SignLine.TabWidth);
        if (tabs <= 0)
        {
            return new string(' ', Math.Max(1, column - keyEnd));
        }

        return new string('\t', tabs) + new string(' ', column % SignLine.TabWidth);
    }

    private int TightColumn(int longestKeyEnd) =>
        _hasTabs ? SignLine.NextTabStop(longestKeyEnd) : longestKeyEnd + _leastGap;
}
