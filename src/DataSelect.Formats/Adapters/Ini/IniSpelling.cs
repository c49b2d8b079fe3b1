namespace DataSelect.Formats;

/// <summary>Chooses between a value's own spelling, that of the value which it replaces, and its neighbours'.</summary>
internal sealed class IniSpelling(IniValues values)
{
    public static bool IsFollowedByComment(Node? value) =>
        value?.Span is { Source: { } source } span && !source.IsLineEnd(source.SkipSpaces(span.End));

    /// <summary>The text of a value that was read in this dialect, or null if it does not suit its new line.</summary>
    public string? AsWritten(Node written, LineModel model)
    {
        if (IsFollowedByComment(model.Old) || KeepsOldLines(written, model.Old))
        {
            return null;
        }

        // Whether a marker at the start is a comment depends on the blanks before it.
        string text = written.Span.Source!.Slice(written.Span.Start, written.Span.End);
        if (text is [';' or '#', ..] || text.EndsWith('\\'))
        {
            return null;
        }

        if (values.ContinuesByIndentation)
        {
            return Reindenting.Apply(text, AssignmentEditor.IndentOf(written), model.LineBreak);
        }

        return Reindenting.Apply(text, oldIndent: "", model.LineBreak with { Indent = "" });
    }

    /// <summary>Whether a value takes over the indented lines of the old one, so that those which stay do.</summary>
    public bool KeepsOldLines(Node value, Node? old)
    {
        if (!values.ContinuesByIndentation || old?.Span is not { Source: { } source } span)
        {
            return false;
        }

        bool bothHaveLines = source.SpansLines(span.Start, span.End) && MultilineText.HasLineBreak(value.PlainText);
        return HasCommentLine(old) || (bothHaveLines && !HasCommentLine(value));
    }

    /// <summary>Spells a value afresh, in the quotes of <paramref name="quoted"/> if it can take them.</summary>
    public string Beside(NewIniValue value, Node? quoted)
    {
        string spelled = values.Spell(value);
        if (quoted is null || spelled != value.Text || !MayTakeQuotes(value))
        {
            return spelled;
        }

        char? quote = ValueQuotes.QuoteOf(quoted);
        return quote + spelled + quote;
    }

    // In quotes, a boolean may be only a word to the reader, and some characters are escapes or references.
    private static bool MayTakeQuotes(NewIniValue value) =>
        value.Node.Kind is not (NodeKind.Boolean or NodeKind.Null) && !value.Text.AsSpan().ContainsAny("\"'\\$");

    private static bool HasCommentLine(Node value)
    {
        if (value.Span is not { Source: { } source } span)
        {
            return false;
        }

        for (int line = source.NextLine(span.Start); line < span.End; line = source.NextLine(line))
        {
            if (IniFormat.CommentStyle.IsCommentLine(source, line))
            {
                return true;
            }
        }

        return false;
    }
}
