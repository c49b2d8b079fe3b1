namespace DataSelect.Formats;

/// <summary>Puts a collection in brackets on one line. Only what stands between its values changes.</summary>
internal sealed class BracketJoiner(EditContext context, BracketRules rules)
{
    private readonly SourceText _source = context.Source;

    /// <summary>The comment after the opening bracket is that of the entry, and goes to the end of the line.</summary>
    public void Join(Node collection)
    {
        int afterBracket = collection.Span.Start + 1;
        string comment = "";
        if (_source.SpansLines(afterBracket, collection.Span.End) && rules.Comments.EndsLine(_source, afterBracket))
        {
            int lineEnd = rules.Comments.SkipLineTrivia(_source, afterBracket);
            comment = _source.Slice(afterBracket, lineEnd).TrimEnd();
            context.Delete(afterBracket, lineEnd);
            afterBracket = lineEnd;
        }

        JoinEntries(collection, afterBracket);
        context.Insert(_source.LineEnd(collection.Span.End), comment);
    }

    /// <summary>A value as it stands inside a collection on one line.</summary>
    public string Spell(Node value) => context.Capture(value.Span.Start, value.Span.End, () => JoinValue(value));

    private void JoinValue(Node value)
    {
        SourceSpan span = value.Span;
        if (!_source.SpansLines(span.Start, span.End))
        {
            return;
        }

        if (value is ScalarNode scalar)
        {
            context.Replace(span.Start, span.End, rules.OnOneLine(scalar));
            return;
        }

        JoinEntries(value, span.Start + 1);
    }

    private void JoinEntries(Node collection, int start)
    {
        Limits.EnsureStack();
        List<Node> entries = rules.EntriesOf(collection, context);
        string padding = collection is MapNode && entries.Count > 0 ? rules.Padding : "";
        string gap = padding;
        foreach (Node entry in entries)
        {
            ReplaceGap(collection, start, entry.Span.EntryStart, gap);
            TightenSign(entry);
            JoinValue(entry);
            start = entry.Span.End;
            gap = rules.Comma;
        }

        ReplaceGap(collection, start, collection.Span.End - 1, padding);
    }

    private void ReplaceGap(Node collection, int start, int end, string text)
    {
        int other = _source.Utf8[start..end].IndexOfAnyExcept(" \t\r\n,"u8);
        if (other >= 0)
        {
            throw context.WouldLoseComment(collection, start + other);
        }

        context.Replace(start, end, text);
    }

    // Blanks that lined the signs up, or a line end, have no use on one line.
    private void TightenSign(Node entry)
    {
        int start = entry.Span.Start;
        int sign = _source.SkipWhitespaceBack(start) - 1;
        if (sign < entry.Span.EntryStart || _source[sign] is not ('=' or ':'))
        {
            return;
        }

        int keyEnd = _source.SkipWhitespaceBack(sign);
        if (sign - keyEnd > 1)
        {
            context.Replace(keyEnd, sign, _source[sign] == '=' ? " " : "");
        }

        if (start - sign > ": ".Length || _source.SpansLines(sign, start))
        {
            context.Replace(sign + 1, start, " ");
        }
    }
}
