using System.Text;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The text of a selector, expression or template, and the means to point into it.</summary>
internal sealed class QueryText(string value, string name, Limits? limits = null)
{
    public string Value => value;

    public Limits Limits { get; } = limits ?? Limits.Default;

    /// <summary>The character at <paramref name="index"/>, or NUL past the end.</summary>
    public char this[int index] => (uint)index < (uint)value.Length ? value[index] : '\0';

    public bool Has(int index, string expected) => index <= value.Length && value.AsSpan(index).StartsWith(expected, StringComparison.Ordinal);

    public SourceSpan Span(Range range)
    {
        int start = ByteOffset(range.Start.Value);
        return new SourceSpan(new SourceText(Encoding.UTF8.GetBytes(value), name), start, start, ByteOffset(range.End.Value));
    }

    public QuerySyntaxException Error(int index, string reason) => Error(index..index, reason);

    public QuerySyntaxException Error(Range range, string reason) => new(reason, Span(range));

    public void CheckDepth(int depth, int index) => Limits.CheckDepth(depth, depth > Limits.MaxDepth ? Span(index..index) : default);

    private int ByteOffset(int index) => Encoding.UTF8.GetByteCount(value.AsSpan(0, Math.Min(index, value.Length)));
}
