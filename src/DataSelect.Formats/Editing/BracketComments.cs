namespace DataSelect.Formats;

/// <summary>Where the comment of a value goes in formats that have brackets.</summary>
internal static class BracketComments
{
    /// <summary>After the opening bracket of a container that takes several lines, else after the value.</summary>
    public static int PlaceOf(Node entry) =>
        entry is not ScalarNode && entry.Span is { Source: { } source } span && source.SpansLines(span.Start, span.End)
        && (entry.Children.IsEmpty || source.SpansLines(span.Start, entry.Children[0].Span.EntryStart))
            ? span.Start + 1
            : entry.Span.End;
}
