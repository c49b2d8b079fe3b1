namespace DataSelect.Formats;

/// <summary>Reads off written <c>key = value</c> lines what new ones copy.</summary>
/// <param name="keyOf">Where the key of a written entry stands.</param>
/// <param name="usualSeparator">What stands between a key and its value when there is no entry to copy.</param>
internal sealed class AssignmentParts(Func<Node, SourceText, (int Start, int End)> keyOf, string usualSeparator)
{
    /// <summary>The model for a line in the manner of a written entry, if there is one.</summary>
    public LineModel ModelOf(Node? like, string newLine) =>
        new(SeparatorOf(like), new LineBreak(newLine, AssignmentEditor.IndentOf(like))) { Prefix = PrefixOf(like) };

    /// <summary>The model for a new value on the line of a written one.</summary>
    public LineModel ModelInPlaceOf(Node old, SourceText source)
    {
        SourceSpan span = old.Span;
        string separator = StartsEmpty(span) ? SeparatorOf(old) : source.Slice(keyOf(old, source).End, span.Start);
        LineBreak lineBreak = new(source.NewLineAt(span.End), AssignmentEditor.IndentOf(old));
        return new LineModel(separator, lineBreak) { Old = old };
    }

    // Whether nothing of a written value stands on the line of its key.
    private static bool StartsEmpty(SourceSpan value) => value.Start == value.End || value.Source!.IsBlank(value.Start);

    // What stands before the key of a written entry, such as "export ".
    private string PrefixOf(Node? entry)
    {
        if (entry?.Span.Source is not { } source)
        {
            return "";
        }

        return source.Slice(entry.Span.EntryStart, keyOf(entry, source).Start);
    }

    private string SeparatorOf(Node? entry)
    {
        if (entry?.Span.Source is not { } source)
        {
            return usualSeparator;
        }

        string written = source.Slice(keyOf(entry, source).End, entry.Span.Start);
        if (written.Length == 0 || written.AsSpan().ContainsAny('\n', '\r'))
        {
            return usualSeparator;
        }

        // An entry without a value shows only half of its separator: "key =" stands for "key = value".
        if (StartsEmpty(entry.Span) && written.StartsWith(' ') && !written.EndsWith(' '))
        {
            return written + " ";
        }

        return written;
    }
}
