namespace DataSelect.Formats;

/// <summary>Values as most readers agree on them: in quotes, or bare and perhaps on several lines.</summary>
internal sealed class PlainValues : IniValues
{
    private const char NoQuote = '\0';

    public override bool ContinuesByIndentation => true;

    public override ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        SourceText source = context.Source;
        int start = source.SkipSpaces(afterSeparator);
        int quotedEnd = IniText.QuotedEnd(source, start);
        if (quotedEnd >= 0)
        {
            return Value(context, Unquote(source, start, quotedEnd), entryStart, afterSeparator, quotedEnd);
        }

        int end = IniText.ContentEnd(source, afterSeparator);
        string text = Trimmed(source, afterSeparator, end);
        if (IndentedLines.Next(source, entryStart, end) is int next && !IsHeaderOrEntry(source, next, text))
        {
            (text, end) = IndentedLines.Read(source, entryStart, text, end);
        }

        return Value(context, text, entryStart, afterSeparator, end);
    }

    public override string Spell(NewIniValue value)
    {
        string text = value.Text;
        if (MultilineText.HasLineBreak(text))
        {
            return SpellBelowKey(value);
        }

        char oldQuote = QuoteOf(value.Old);
        if (oldQuote == NoQuote && CanBeBare(text))
        {
            return text;
        }

        return Quote(text, prefersSingle: oldQuote == '\'');
    }

    public static bool CanBeBare(string text)
    {
        if (!IniText.IsContentLine(text))
        {
            return false;
        }

        SourceText source = new(text);
        bool holdsComment = IniText.ContentEnd(source, 0) != source.Length;
        return !holdsComment && !QuotedText.IsQuote(source[0]);
    }

    // Backslashes are escapes only beside an escaped quote, so that Windows paths stay as they are.
    private static string Unquote(SourceText source, int start, int end)
    {
        string inside = source.Slice(start + 1, end - 1);
        bool hasEscapedQuote = inside.Contains(source[start], StringComparison.Ordinal);
        if (!hasEscapedQuote)
        {
            return inside;
        }

        string[] betweenBackslashes = inside.Split(@"\\");
        return string.Join('\\', betweenBackslashes.Select(UnescapeQuotes));
    }

    private static string UnescapeQuotes(string text) => text.Replace("\\\"", "\"", StringComparison.Ordinal);

    // Files with uneven indentation exist, so the first indented line may still be a header or an entry of its own.
    // Below a key that has no value yet, "a = 1" is the value.
    private static bool IsHeaderOrEntry(SourceText source, int start, string besideKey) =>
        IniText.HeaderEnd(source, start) >= 0 || (besideKey.Length > 0 && IniText.IsAssignment(source, start));

    private static char QuoteOf(Node? value)
    {
        if (value?.Span is { Source: { } source, Start: int start } && IniText.QuotedEnd(source, start) >= 0)
        {
            return source[start];
        }

        return NoQuote;
    }

    // A value of several lines is written as Python reads it:
    //
    //   key =
    //       first
    //       second
    private static string SpellBelowKey(NewIniValue value)
    {
        string[] lines = value.Text.Split('\n');
        if (!CanStandBelowKey(lines))
        {
            throw value.Context.CannotHold(
                value.Node,
                "has line breaks that INI cannot hold: no line may start like a comment or have blanks at its ends, "
                + "and the last must not be empty");
        }

        return new IndentedValue(value.Old, value.LineBreak).Respell(["", .. lines]);
    }

    private static bool CanStandBelowKey(string[] lines)
    {
        // Empty lines at either end would be lost, and a first line like "[a]" would be a header.
        if (lines[0].Length == 0 || lines[^1].Length == 0 || lines[0].StartsWith('['))
        {
            return false;
        }

        return Array.TrueForAll(lines, IniText.IsContentLine);
    }

    // Not every reader knows escapes, so they are used only when the text holds both kinds of quote.
    private static string Quote(string text, bool prefersSingle)
    {
        bool fitsSingle = !text.Contains('\'', StringComparison.Ordinal);
        bool fitsDouble = !text.Contains('"', StringComparison.Ordinal);
        if (fitsSingle && (prefersSingle || !fitsDouble))
        {
            return $"'{text}'";
        }

        if (fitsDouble)
        {
            return $"\"{text}\"";
        }

        string escaped = text
            .Replace(@"\", @"\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }
}
