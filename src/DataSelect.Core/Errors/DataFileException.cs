namespace DataSelect;

/// <summary>A file or address could not be read or written. A file that was being replaced is as it was.</summary>
public sealed class DataFileException : DataSelectException
{
    /// <summary>Reports <paramref name="reason"/> for <paramref name="path"/>.</summary>
    public DataFileException(string reason, string? path, Exception? cause = null)
        : base(reason, new SourceLocation(path), cause: cause)
    {
    }
}
