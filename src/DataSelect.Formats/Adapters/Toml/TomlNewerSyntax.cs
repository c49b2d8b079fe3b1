namespace DataSelect.Formats;

/// <summary>Finds what TOML 1.1 allows and 1.0 does not.</summary>
internal static class TomlNewerSyntax
{
    private const string TripleQuote = "\"\"\"";
    private const string TripleApostrophe = "'''";

    // From one colon of a time to the next.
    private const int TimePartLength = 3;

    /// <summary>Whether a valid value, or valid lines, have any of it.</summary>
    public static bool OccursIn(SourceText text)
    {
        Stack<char> brackets = new();
        int at = 0;
        while (at < text.Length)
        {
            char character = text[at];
            bool isInInlineTable = brackets.TryPeek(out char innermost) && innermost == '{';
            if (isInInlineTable && (text.IsLineEnd(at) || IsTrailingComma(text, at)))
            {
                return true;
            }

            int end = TokenEnd(text, at);
            if ((character == '"' && HasNewerEscape(text, at, end)) || (character == ':' && LacksSeconds(text, at)))
            {
                return true;
            }

            if (character is '[' or '{')
            {
                brackets.Push(character);
            }
            else if (character is ']' or '}')
            {
                brackets.TryPop(out _);
            }

            at = end;
        }

        return false;
    }

    private static bool IsTrailingComma(SourceText text, int at) =>
        text[at] == ',' && text[text.SkipSpaces(at + 1)] == '}';

    // Only the colon after the hour must have another after it. That of an offset such as +01:00 has none.
    private static bool LacksSeconds(SourceText text, int colon)
    {
        bool followsHour = colon < TimePartLength || text[colon - TimePartLength] is not (':' or '+' or '-');
        return followsHour && text[colon + TimePartLength] != ':';
    }

    private static bool HasNewerEscape(SourceText text, int start, int end)
    {
        for (int at = start; at < end; at++)
        {
            if (text[at] != '\\')
            {
                continue;
            }

            at++;
            if (text[at] is 'e' or 'x')
            {
                return true;
            }
        }

        return false;
    }

    private static int TokenEnd(SourceText text, int start) => text[start] switch
    {
        '#' => text.LineEnd(start),
        '"' when text.Has(start, TripleQuote) => MultiLineStringEnd(text, start, TripleQuote),
        '\'' when text.Has(start, TripleApostrophe) => MultiLineStringEnd(text, start, TripleApostrophe),
        '"' or '\'' => TomlText.SkipKey(text, start),
        _ => start + 1,
    };

    private static int MultiLineStringEnd(SourceText text, int start, string quotes)
    {
        int at = start + quotes.Length;
        while (at < text.Length && !text.Has(at, quotes))
        {
            bool isEscape = text[at] == '\\' && quotes == TripleQuote;
            at += isEscape ? 2 : 1;
        }

        // The text itself may end in quotes.
        while (text[at] == quotes[0])
        {
            at++;
        }

        return at;
    }
}
