namespace DataSelect.Formats;

/// <summary>Finds where quoted text ends. The character at the start is the quote that must close it.</summary>
internal static class QuotedText
{
    /// <summary>The reason to give when a search fails.</summary>
    public const string NeverClosed = "this quote is never closed";

    public static bool IsQuote(char character) => character is '"' or '\'';

    /// <summary>Whether a text starts and ends with the same quote, whatever stands between them.</summary>
    public static bool IsEnclosed(string text) => text.Length > 1 && IsQuote(text[0]) && text[^1] == text[0];

    /// <summary>Just past the closing quote, or -1 when the line ends first.</summary>
    public static int EndOnLine(SourceText source, int start, bool backslashEscapes) =>
        End(source, start, backslashEscapes, spansLines: false);

    /// <summary>Just past the closing quote, or -1 when the source ends first.</summary>
    public static int EndOnAnyLine(SourceText source, int start, bool backslashEscapes) =>
        End(source, start, backslashEscapes, spansLines: true);

    private static int End(SourceText source, int start, bool backslashEscapes, bool spansLines)
    {
        ReadOnlySpan<byte> text = source.Utf8;
        char quote = source[start];
        for (int at = start + 1; at < text.Length; at++)
        {
            char character = (char)text[at];
            if (character == quote)
            {
                return at + 1;
            }

            if (character is '\n' or '\r' && !spansLines)
            {
                return -1;
            }

            // A backslash hides the character after it, but never a line end.
            if (character == '\\' && backslashEscapes && !source.IsLineEnd(at + 1))
            {
                at++;
            }
        }

        return -1;
    }
}
