namespace DataSelect.Formats;

/// <summary>Where a value will stand.</summary>
/// <param name="Indent">The indentation of the line on which it starts.</param>
internal readonly record struct HclPlace(string Indent)
{
    /// <summary>Whether a list or an object that is written afresh must fit on that line.</summary>
    public bool IsOneLine { get; init; }

    /// <summary>Whether even a list of scalars gets a line for each item.</summary>
    public bool IsSpread { get; init; }

    /// <summary>Whether nothing follows the value on its line, as a heredoc needs.</summary>
    public bool EndsLine { get; init; }
}
