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
        Remark = (cause as DataSelectException)?.Remark;
    }

    private protected DataSelectException(string reason, SourceSpan place)
        : this(reason + Enclosure.Note(place), place.Location, Excerpts.Render(Enclosure.InFile(place)))
    {
        TakeRemarkOf(place.Source);
    }

    /// <summary>What is wrong, without the place that <see cref="Exception.Message"/> puts in front.</summary>
    public string Reason { get; }

    /// <summary>Where it is wrong, as far as that is known.</summary>
    public SourceLocation Location { get; }

    /// <summary>The offending line with a caret under the place, or null when there is no line to show.</summary>
    public string? Excerpt { get; }

    /// <summary>What is worth knowing about the input, such as the format that was assumed for it; or null.</summary>
    public string? Remark { get; internal set; }

    /// <summary>The place, the reason and any remark.</summary>
    public override string Message => Remark is null ? base.Message : $"{base.Message} ({Remark})";

    /// <summary>Notes the text that was being worked on, for an error whose place is elsewhere or unknown.</summary>
    internal void TakeRemarkOf(SourceText? source) => Remark ??= source?.Remark;
}
