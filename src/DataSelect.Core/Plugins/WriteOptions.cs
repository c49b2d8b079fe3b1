namespace DataSelect;

/// <summary>How data is written. The layout options also turn an exact edit into writing afresh.</summary>
public sealed record WriteOptions
{
    private const int MostIndent = 16;

    /// <summary>Writes afresh, indented, without the comments and layout of the source.</summary>
    public bool Pretty { get; init; }

    /// <summary>Writes afresh, on as few lines as the format allows.</summary>
    public bool Compact { get; init; }

    /// <summary>Writes afresh with this many spaces for each level; 2 when it is not set.</summary>
    public int? Indent
    {
        get;
        init
        {
            if (value is < 0 or > MostIndent)
            {
                throw new ArgumentOutOfRangeException(nameof(value), $"The indent must be from 0 to {MostIndent}.");
            }

            field = value;
        }
    }

    /// <summary>Writes afresh with the keys of every map in ordinal order.</summary>
    public bool SortKeys { get; init; }

    /// <summary>When writing afresh, carries every comment over, in the syntax of the format that is written.</summary>
    public bool KeepComments { get; init; }

    /// <summary>Keeps <c>=</c> signs lined up through an edit, by changing the blanks of other lines too.</summary>
    public bool Align { get; init; }

    /// <summary>Leaves out the entries and items that are null.</summary>
    public bool DropNulls { get; init; }

    /// <summary>Writes a map that has the root under this key, for formats whose root must be a map.</summary>
    public string? Wrap { get; init; }

    /// <summary>Escapes <c>&lt;</c>, <c>&gt;</c> and <c>&amp;</c> in the JSON strings that are written.</summary>
    public bool EscapeHtml { get; init; }

    /// <summary>
    /// The file that the text is for, whose name and folder may tell a dialect. Saving a document sets it.
    /// </summary>
    public string? FileName { get; init; }

    /// <summary>Whether a document is written afresh even in its own format.</summary>
    public bool Reformats => Pretty || Compact || Indent is not null || SortKeys;
}
