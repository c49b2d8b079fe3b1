using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>
/// Where the parts of a plain INI line stand. There is no standard, so these rules take in what is common.
/// </summary>
internal static partial class IniText
{
    // How far past a semicolon to look for the next setting.
    private const int SettingLookaheadBytes = 80;

    /// <summary>
    /// Where a line's content ends: before a comment, whose marker follows a blank and stands outside double quotes.
    /// </summary>
    public static int ContentEnd(SourceText source, int start)
    {
        bool followsEquals = false;
        int at = start;
        while (!source.IsLineEnd(at))
        {
            char character = source[at];
            if (character is ';' or '#' && StartsComment(source, start, at, followsEquals))
            {
                break;
            }

            followsEquals |= character == '=';
            at = character == '"' ? SkipQuotes(source, at) : at + 1;
        }

        return Math.Max(start, source.SkipSpacesBack(at));
    }

    /// <summary>Just past the bracket that closes the header at <paramref name="start"/>, or -1.</summary>
    public static int HeaderEnd(SourceText source, int start)
    {
        if (source[start] != '[')
        {
            return -1;
        }

        // Names such as *.[ch] hold brackets too, so only one that ends the line counts.
        for (int at = start + 1; !source.IsLineEnd(at); at++)
        {
            if (source[at] == ']' && IniFormat.CommentStyle.EndsLine(source, at + 1))
            {
                return at + 1;
            }
        }

        return -1;
    }

    /// <summary>Where an entry's key ends, and where its separator is: -1 for a key alone.</summary>
    public static (int KeyEnd, int Separator) SplitEntry(SourceText source, int start)
    {
        int separator = Separator(source, start);
        if (separator < 0)
        {
            return (ContentEnd(source, start), -1);
        }

        return (Math.Max(start, source.SkipSpacesBack(separator)), separator);
    }

    public static bool IsTrimmedLine(string text) =>
        !BareText.HasSpaceAtEnd(text) && !MultilineText.HasLineBreak(text);

    /// <summary>Whether a reader would neither trim the text, nor split it, nor take it for a comment.</summary>
    public static bool IsContentLine(string text) => IsTrimmedLine(text) && text is not [';' or '#', ..];

    /// <summary>Whether the separator of a written entry is <c>=</c>.</summary>
    public static bool HasEquals(Node entry)
    {
        SourceText source = entry.Span.Source!;
        return source[Separator(source, entry.Span.EntryStart)] == '=';
    }

    /// <summary>Just past the quote that closes a value, or -1 when quotes do not enclose all of it.</summary>
    public static int QuotedEnd(SourceText source, int start)
    {
        if (!QuotedText.IsQuote(source[start]))
        {
            return -1;
        }

        int end = WholeValueEnd(source, start, backslashEscapes: source[start] == '"');
        if (end >= 0)
        {
            return end;
        }

        // A backslash before the last quote may also be the end of a Windows path, as in "C:\logs\".
        return WholeValueEnd(source, start, backslashEscapes: false);
    }

    /// <summary>Whether a line starts like <c>key = value</c> or <c>key: value</c>.</summary>
    public static bool IsAssignment(SourceText source, int start) =>
        Assignment().IsMatch(source.Slice(start, source.LineEnd(start)));

    // A quote that is never closed is an ordinary character.
    private static int SkipQuotes(SourceText source, int start)
    {
        int end = QuotedText.EndOnLine(source, start, backslashEscapes: false);
        return end < 0 ? start + 1 : end;
    }

    private static bool StartsComment(SourceText source, int contentStart, int marker, bool followsEquals)
    {
        if (source[marker - 1] is not (' ' or '\t'))
        {
            return false;
        }

        if (source[marker] == '#')
        {
            // In "color = #fff", the mark is text.
            bool startsValue = marker == source.SkipSpaces(contentStart) && !source.IsBlank(marker + 1);
            return !startsValue;
        }

        // In "db = Server=a ; User Id=b", the semicolon parts the settings of a connection string.
        return !(followsEquals && IsBeforeSetting(source, marker));
    }

    private static bool IsBeforeSetting(SourceText source, int semicolon)
    {
        int end = Math.Min(semicolon + SettingLookaheadBytes, source.Length);
        return NextSetting().IsMatch(source.Slice(semicolon, end));
    }

    /// <summary>Where the <c>=</c> or <c>:</c> of an entry is, or -1.</summary>
    private static int Separator(SourceText source, int start)
    {
        ReadOnlySpan<byte> line = source.Utf8[start..ContentEnd(source, start)];
        int equalsSign = line.IndexOf((byte)'=');
        int colon = line.IndexOf((byte)':');
        if (equalsSign < 0)
        {
            return colon < 0 ? -1 : start + colon;
        }

        if (colon < 0 || colon > equalsSign)
        {
            return start + equalsSign;
        }

        // The colon separates in "query: a=1" and "url:http://host?a=1". In "Logging:Level=x" it is part of the key.
        if (source.IsBlank(start + colon + 1) || line[..equalsSign].IndexOf("://"u8) >= 0)
        {
            return start + colon;
        }

        return start + equalsSign;
    }

    /// <summary>Just past the closing quote, if only a comment follows it; else -1.</summary>
    private static int WholeValueEnd(SourceText source, int start, bool backslashEscapes)
    {
        int end = QuotedText.EndOnLine(source, start, backslashEscapes);
        if (end < 0 || !IniFormat.CommentStyle.EndsLine(source, end))
        {
            return -1;
        }

        return end;
    }

    // A semicolon, a name of up to four words, and an equals sign.
    [GeneratedRegex(@"^; ?\w+(?: \w+){0,3}=")]
    private static partial Regex NextSetting();

    // A name and then "=" or ": ". The "==" of a requirement such as "pytest==8.0" does not count.
    [GeneratedRegex(@"^[\w.-]+(?:[ \t]*=(?!=)|:[ \t])")]
    private static partial Regex Assignment();
}
