using DataSelect.Plugins;

namespace DataSelect;

/// <summary>A value cannot be held by the format, encoding or .NET type that was asked for.</summary>
public sealed class ConversionException : DataSelectException
{
    /// <summary>Reports <paramref name="reason"/> at the start of <paramref name="place"/>, if one is given.</summary>
    public ConversionException(string reason, SourceSpan place = default)
        : base(reason, place)
    {
    }
}
