namespace DataSelect.Formats;

/// <summary>The index of a line in the old text, and of one in the new.</summary>
internal readonly record struct LinePair(int Old, int New)
{
    public LinePair Plus(int lines) => new(Old + lines, New + lines);

    public bool IsBeforeInBoth(LinePair other) => Old < other.Old && New < other.New;

    public bool IsAfterInEither(LinePair other) => Old > other.Old || New > other.New;
}

/// <summary>A run of old lines, and the run of new lines that replaces it. Either may be empty.</summary>
internal readonly record struct LineChange(LinePair Start, LinePair End);
