using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The input goes past one of the <see cref="Limits"/>.</summary>
public sealed class LimitException : DataSelectException
{
    /// <summary>Reports <paramref name="reason"/> at the start of <paramref name="place"/>, if one is given.</summary>
    public LimitException(string reason, SourceSpan place = default)
        : base(reason, place)
    {
    }
}
