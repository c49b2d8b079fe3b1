namespace DataSelect.Formats;

/// <summary>The place that a transplant is fitted to.</summary>
/// <param name="Style">Whether it is a root, a list item or between brackets.</param>
/// <param name="Indent">The column of its key or dash. Between brackets, -1 if it must fit on one line.</param>
internal readonly record struct YamlTarget(YamlStyle Style, int Indent)
{
    public const int OneLine = -1;

    /// <summary>Whether a block collection may start on the line of the dash.</summary>
    public bool MayShareLine { get; init; }

    /// <summary>Whether the dash is yet to be written, and so is a part of the transplant.</summary>
    public bool NeedsDash { get; init; }

    /// <summary>The anchor that is written there already.</summary>
    public YamlAnchor? Anchor { get; init; }

    /// <summary>Whether a tag is written there already.</summary>
    public bool HasTag { get; init; }

    /// <summary>Whether a plain scalar is left to take the quotes of the one that it replaces.</summary>
    public bool KeepsQuotes { get; init; }

    public bool Is(YamlStyle style) => (Style & style) != 0;
}
