using DataSelect.Plugins;

namespace DataSelect;

/// <summary>An expression or template met a value that it cannot work on, or raised an error itself.</summary>
public sealed class EvaluationException : DataSelectException
{
    /// <summary>Reports <paramref name="reason"/> at the start of <paramref name="place"/>, if one is given.</summary>
    public EvaluationException(string reason, SourceSpan place = default)
        : base(reason, place)
    {
    }
}
