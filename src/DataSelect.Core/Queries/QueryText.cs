using System.Text;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The text of a selector, expression or template, and the means to point into it.</summary>
internal sealed class QueryText(string value, string name, Limits? limits = null)
{
    public string Value => value;

    public Limits Limits { get; } = limits ?? Limits.Default;

    /// <summary>Whether the keys that the text names match in any letter case.</summary>
    public bool IgnoresCase { get; init; }

    /// <summary>The formats that steps such as <c>[@yaml]</c> can name.</summary>
    public FormatRegistry? Formats { get; init; }

    /// <summary>Gets the warnings of the documents that those steps read and edit.</summary>
    public Action<DataWarning>? Warn { get; init; }

    /// <summary>The character at <paramref name="index"/>, or NUL past the end.</summary>
    public char this[int index] => (uint)index < (uint)value.Length ? value[index] : '\0';

    public bool Has(int index, string expected) =>
        index <= value.Length && value.AsSpan(index).StartsWith(expected, StringComparison.Ordinal);

    /// <summary>A range of characters as the span of UTF-8 bytes that an error points at.</summary>
    public SourceSpan Span(Range range)
    {
        SourceText source = new(Encoding.UTF8.GetBytes(value), name);
        int start = ByteOffset(range.Start.Value);
        int end = ByteOffset(range.End.Value);
        return new SourceSpan(source, start, start, end);
    }

    public QuerySyntaxException Error(int index, string reason) => Error(index..index, reason);

    public QuerySyntaxException Error(Range range, string reason) => new(reason, Span(range));

    public void CheckDepth(int depth, int index)
    {
        // A span encodes the whole text, so it is made only when it will be shown.
        SourceSpan place = depth > Limits.MaxDepth ? Span(index..index) : default;
        Limits.CheckDepth(depth, place);
    }

    private int ByteOffset(int index) => Encoding.UTF8.GetByteCount(value.AsSpan(0, Math.Min(index, value.Length)));
}
