namespace DataSelect.Formats;

/// <summary>How a document is saved.</summary>
public sealed record SaveOptions
{
    /// <summary>
    /// The format to write. When null it comes from the name of a new file, or else is the document's own.
    /// </summary>
    public IDataFormat? Format { get; init; }

    /// <summary>How values are written, and whether the document is written afresh instead of edited.</summary>
    public WriteOptions Style { get; init; } = new();

    /// <summary>
    /// Whether to save even though someone else has changed the file since it was loaded, losing their change.
    /// </summary>
    public bool OverwriteChanges { get; init; }
}
