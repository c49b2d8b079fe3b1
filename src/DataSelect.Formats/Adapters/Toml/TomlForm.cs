namespace DataSelect.Formats;

/// <summary>How a TOML node is written; kept in <see cref="SourceSpan.Style"/>.</summary>
internal enum TomlForm : byte
{
    /// <summary>A scalar, an array or an inline table: whatever follows <c>=</c>.</summary>
    Value,

    /// <summary>A table with a header. Its span runs from the header to the last of its own lines.</summary>
    Header,

    /// <summary>A table that only the headers of the tables inside it mention.</summary>
    Implicit,

    /// <summary>A table that dotted keys make. Its span is its part of the first such key.</summary>
    Dotted,

    /// <summary>An array whose tables each have a <c>[[header]]</c>.</summary>
    TableArray,

    /// <summary>The document.</summary>
    Root,
}
