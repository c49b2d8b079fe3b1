namespace DataSelect.Formats;

/// <summary>The least part of a written string: a character, an escape, or the joint of two lines.</summary>
/// <param name="Length">How long it is as written.</param>
/// <param name="Meaning">What it is read as, which may be nothing; null if it stands for itself.</param>
internal readonly record struct StringUnit(int Length, string? Meaning = null)
{
    /// <summary>Whether it ends a line and goes on below, so that blanks beside it would be taken for layout.</summary>
    public bool IsJoint { get; init; }

    /// <summary>How many such units follow one another.</summary>
    public int Count { get; init; } = 1;

    /// <summary>Single characters that stand for themselves, where telling that for each would be slow.</summary>
    public static StringUnit Run(int count) => new(Length: 1) { Count = count };

    public static StringUnit Character(ReadOnlySpan<char> text) => new(char.IsHighSurrogate(text[0]) ? 2 : 1);

    public static StringUnit Joint(int length, string meaning = "") => new(length, meaning) { IsJoint = true };
}
