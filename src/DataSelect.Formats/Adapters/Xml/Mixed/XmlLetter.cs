namespace DataSelect.Formats;

/// <summary>One character of mixed content, or a piece of markup in it, with its place in a run.</summary>
/// <param name="Run">The index of the run.</param>
/// <param name="Start">Where its spelling starts in the run.</param>
/// <param name="Length">The length of that spelling. Of the characters of one entity, only the first has any.</param>
/// <param name="Character">What it is read as.</param>
/// <param name="Kind">How it is spelled.</param>
internal record struct XmlLetter(int Run, int Start, int Length, char Character, XmlLetterKind Kind)
{
    public const int NotInText = -1;

    /// <summary>Its index in the element's text.</summary>
    public int Position { get; set; } = NotInText;

    /// <summary>Whether it is whitespace that, with that around it, counts as one space or as nothing.</summary>
    public bool IsLayout { get; set; }
}
