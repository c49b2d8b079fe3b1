using DataSelect.Plugins;

namespace DataSelect;

/// <summary>A selector, expression or template is not well formed.</summary>
public sealed class QuerySyntaxException : DataSelectException
{
    /// <summary>Reports <paramref name="reason"/> at the start of <paramref name="place"/>, if one is given.</summary>
    public QuerySyntaxException(string reason, SourceSpan place = default)
        : base(reason + Lookalikes.Note(place), place)
    {
    }
}
