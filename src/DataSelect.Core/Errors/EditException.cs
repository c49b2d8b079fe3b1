using DataSelect.Plugins;

namespace DataSelect;

/// <summary>An edit was refused. The document and its file are as they were.</summary>
public sealed class EditException : DataSelectException
{
    /// <summary>Reports <paramref name="reason"/> at the start of <paramref name="place"/>, if one is given.</summary>
    public EditException(string reason, SourceSpan place = default)
        : base(reason, place)
    {
    }
}
