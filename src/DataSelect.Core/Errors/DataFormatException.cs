using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The input is not a valid document of its format, or its format is unknown.</summary>
public sealed class DataFormatException : DataSelectException
{
    /// <summary>Reports <paramref name="reason"/> at the start of <paramref name="place"/>, if one is given.</summary>
    public DataFormatException(string reason, SourceSpan place = default)
        : base(reason + Lookalikes.Note(place), place)
    {
    }

    /// <summary>Reports the same place as <paramref name="cause"/> with another <paramref name="reason"/>.</summary>
    public DataFormatException(string reason, DataSelectException cause)
        : base(reason, cause?.Location ?? default, cause?.Excerpt, cause)
    {
    }
}
