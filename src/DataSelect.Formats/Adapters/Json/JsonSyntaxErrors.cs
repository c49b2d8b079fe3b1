using System.Text.Json;

namespace DataSelect.Formats;

/// <summary>Turns the errors of <see cref="Utf8JsonReader"/> into errors with a place and plain words.</summary>
internal static class JsonSyntaxErrors
{
    // How far a word is followed to each side of the fault.
    private const int LongestWord = 10;

    /// <summary>For an error of a reader that was given the source from one offset up to the other.</summary>
    public static DataFormatException Translate(JsonException error, ReadContext context, int start, int end)
    {
        SourceText source = context.Source;
        int offset = OffsetOf(error, source, start, end);
        if (ForeignWordAt(offset, context) is { } foreignWord)
        {
            return foreignWord;
        }

        if (source.SkipWhitespace(offset) >= end)
        {
            int textEnd = Math.Max(start, source.SkipWhitespaceBack(end));
            return context.Error(textEnd, "the JSON ends before it is complete");
        }

        return context.Error(offset, ReasonOf(error));
    }

    // The reader counts lines from where it started, and only LF ends one.
    private static int OffsetOf(JsonException error, SourceText source, int start, int end)
    {
        int lineStart = start;
        for (long line = 0; line < error.LineNumber; line++)
        {
            lineStart = source.After(lineStart, "\n"u8);
        }

        long offset = lineStart + (error.BytePositionInLine ?? 0);
        return (int)Math.Min(end, offset);
    }

    // The reader's message ends with its own count of lines, and may have advice that is meant for programmers.
    private static string ReasonOf(JsonException error)
    {
        string withoutPlace = error.Message.Split(" LineNumber:")[0];
        string withoutAdvice = withoutPlace.Replace(" Change the reader options.", "", StringComparison.Ordinal);
        return withoutAdvice.TrimEnd('.');
    }

    // JavaScript and Python write words that JSON lacks. Of [NaN], the reader would complain only of the 'N'.
    private static DataFormatException? ForeignWordAt(int offset, ReadContext context)
    {
        SourceText source = context.Source;
        int start = StartOfWord(source, offset);
        string word = source.Slice(start, EndOfWord(source, offset));
        if (AdviceFor(word) is not { } advice || !CanStartValue(source, start))
        {
            return null;
        }

        return context.Error(start, $"JSON has no {word}; {advice}");
    }

    private static int StartOfWord(SourceText source, int offset)
    {
        int start = offset;
        while (start > offset - LongestWord && (IsLetterOrPlus(source[start - 1]) || source[start - 1] == '-'))
        {
            start--;
        }

        return start;
    }

    private static int EndOfWord(SourceText source, int offset)
    {
        int end = offset;
        while (end < offset + LongestWord && IsLetterOrPlus(source[end]))
        {
            end++;
        }

        return end;
    }

    private static bool IsLetterOrPlus(char character) => char.IsAsciiLetter(character) || character == '+';

    private static string? AdviceFor(string word) => word.TrimStart('-', '+') switch
    {
        "NaN" or "nan" or "Infinity" or "Inf" or "inf" => "write null, or put it in quotes",
        "undefined" or "None" or "NULL" or "Null" or "nil" => "write null",
        "True" or "TRUE" => "write true",
        "False" or "FALSE" => "write false",
        _ => null,
    };

    private static bool CanStartValue(SourceText source, int offset)
    {
        // Before the start of the text, the source gives NUL.
        char previous = source[source.SkipWhitespaceBack(offset) - 1];
        return previous is ':' or '[' or ',' or '\0' || source.StartsLine(offset);
    }
}
