namespace DataSelect.Plugins;

/// <summary>Where a node stands in the text that it was read from. The default value stands nowhere.</summary>
/// <remarks>
/// The offsets count bytes of UTF-8:
/// <code>
/// name: "value"
/// ^     ^      ^
/// |     Start  End
/// EntryStart
/// </code>
/// </remarks>
/// <param name="Source">The text, or null for a node that was not read from any.</param>
/// <param name="EntryStart">Where the node's entry starts: at its key, dash or opening tag.</param>
/// <param name="Start">Where the value starts, at its opening quote or bracket if it has one.</param>
/// <param name="End">Just past the value.</param>
/// <param name="Style">A note from a format's reader to its editor; nothing else gives it a meaning.</param>
public readonly record struct SourceSpan(SourceText? Source, int EntryStart, int Start, int End, byte Style = 0)
{
    /// <summary>The file, line and column of <see cref="Start"/>, or the default when there is no source.</summary>
    internal SourceLocation Location
    {
        get
        {
            SourceSpan place = Enclosure.InFile(this);
            return place.Source?.Locate(place.Start) ?? default;
        }
    }

    /// <summary>An empty span at the start, for an error that marks one character and not the whole value.</summary>
    internal SourceSpan StartOnly => this with { End = Start };
}
