namespace DataSelect;

/// <summary>A selector matched nothing. The excerpt points at the step that failed.</summary>
public sealed class NotFoundException : DataSelectException
{
    /// <summary>Reports <paramref name="reason"/> for the document at <paramref name="location"/>.</summary>
    public NotFoundException(string reason, SourceLocation location = default, string? excerpt = null)
        : base(reason, location, excerpt)
    {
    }
}
