using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The base of every failure that the library reports.</summary>
public abstract class DataSelectException : Exception
{
    private protected DataSelectException(
        string reason,
        SourceLocation location,
        string? excerpt = null,
        Exception? cause = null)
        : base(location.Prefix(reason), cause)
    {
        Reason = reason;
        Location = location;
        Excerpt = excerpt;
    }

    private protected DataSelectException(string reason, SourceSpan place)
        : this(reason, place.Location, Excerpts.Render(place))
    {
    }

    /// <summary>What is wrong, without the place that <see cref="Exception.Message"/> puts in front.</summary>
    public string Reason { get; }

    /// <summary>Where it is wrong, as far as that is known.</summary>
    public SourceLocation Location { get; }

    /// <summary>The offending line with a caret under the place, or null when there is no line to show.</summary>
    public string? Excerpt { get; }
}
