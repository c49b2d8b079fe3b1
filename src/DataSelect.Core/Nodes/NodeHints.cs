namespace DataSelect.Plugins;

/// <summary>What a format tells the engine about a node, beyond its value. Hints never affect equality.</summary>
[Flags]
public enum NodeHints : byte
{
    /// <summary>An ordinary value.</summary>
    None = 0,

    /// <summary>
    /// A markup element, which may repeat; on a list, the repetitions of one. In an element's map, keys that start
    /// with <c>-</c> are attributes and <c>#text</c> is its text.
    /// </summary>
    Element = 1,

    /// <summary>The list of the documents in one input, to be written as several documents again.</summary>
    Documents = 2,

    /// <summary>The value is written as a reference to another place, and follows edits made there.</summary>
    Alias = 4,

    /// <summary>The entry is not written in its map at all, but supplied by another place that it follows.</summary>
    Inherited = 8,

    /// <summary>
    /// The format lets this entry's name be written several times, so a selector may take it for a list of one. On a
    /// list, the items are those repeats.
    /// </summary>
    Repeatable = 16,

    /// <summary>
    /// A <see cref="Repeatable"/> map that no name tells from its repeats. A merge that appends lists puts another
    /// beside it, where merging the two would overwrite a value.
    /// </summary>
    Anonymous = 32,

    /// <summary>Where this scalar is written, numbers may have a decimal comma, as in <c>1.234,50</c>.</summary>
    DecimalComma = 64,

    /// <summary>
    /// A map that only groups its entries, as labels do blocks. They are written among the entries of the map above, so
    /// a put may place them beside those.
    /// </summary>
    Grouping = 128,
}
