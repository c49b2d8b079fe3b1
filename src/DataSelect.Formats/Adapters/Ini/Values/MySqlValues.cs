namespace DataSelect.Formats;

/// <summary>
/// Values of MySQL's option files: <c>#</c> outside quotes ends one, quotes around all of it go, and escapes count
/// with or without quotes.
/// </summary>
internal sealed class MySqlValues : IniValues
{
    private const char NoQuote = '\0';

    private readonly LetterEscapes _escapes = new("nrtbs\"'\\", "\n\r\t\b \"'\\");

    public override ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        SourceText source = context.Source;
        int end = CommentStart(source, afterSeparator);
        string written = Trimmed(source, afterSeparator, end);
        string inside = QuotedText.IsEnclosed(written) ? written[1..^1] : written;
        return Value(context, _escapes.Decode(inside), entryStart, afterSeparator, source.SkipSpacesBack(end));
    }

    public override string Spell(NewIniValue value)
    {
        string text = value.Text;
        char quote = QuoteFor(text, QuoteAround(value.OldSpelling));
        string escaped = _escapes.Encode(text, i => text[i] == quote || text[i] is '\n' or '\r' or '\t' or '\b');
        return quote == NoQuote ? escaped : $"{quote}{escaped}{quote}";
    }

    public override int SkipKey(SourceText source, int start) =>
        EqualsSignOrStart(source, start, CommentStart(source, start));

    private static char QuoteFor(string text, char oldQuote)
    {
        if (oldQuote != NoQuote)
        {
            return oldQuote;
        }

        // The reader trims bytes as Latin-1, in which the last byte of "à" in UTF-8 is a blank.
        bool isTrimmed = text.AsSpan().Trim().Length == text.Length && text is not [.., > '\x7F'];

        // A lone quote in a bare value would hide a comment that follows.
        if (isTrimmed && !text.AsSpan().ContainsAny('#', '"', '\''))
        {
            return NoQuote;
        }

        bool suitsSingle = text.AsSpan().Contains('"') && !text.AsSpan().Contains('\'');
        return suitsSingle ? '\'' : '"';
    }

    private static char QuoteAround(string written) => QuotedText.IsEnclosed(written) ? written[0] : NoQuote;

    // A quote that is never closed hides the rest of the line, as in "a'#b".
    private static int CommentStart(SourceText source, int start)
    {
        int at = start;
        while (!EndsUnixLine(source, at) && source[at] != '#')
        {
            if (!QuotedText.IsQuote(source[at]))
            {
                at++;
                continue;
            }

            int quotedEnd = QuotedText.EndOnLine(source, at, backslashEscapes: true);
            at = quotedEnd < 0 ? source.LineEnd(at) : quotedEnd;
        }

        return at;
    }
}
