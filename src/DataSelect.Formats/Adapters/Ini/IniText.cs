using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Where the parts of an INI line stand. There is no standard, so these rules take in the common dialects.</summary>
internal static partial class IniText
{
    /// <summary>Where a line's content ends: before a comment, whose marker follows a blank and stands outside quotes.</summary>
    public static int ContentEnd(SourceText source, int start)
    {
        (int end, bool hasEquals) = (start, false);
        for (; !source.IsLineEnd(end); end++)
        {
            hasEquals |= source[end] == '=';
            if (source[end] == '"' && source.Utf8[(end + 1)..].IndexOfAny("\"\n\r"u8) is >= 0 and int length && source[end + 1 + length] == '"')
            {
                end += length + 1;
                continue;
            }

            bool isText = source[end - 1] is not (' ' or '\t') || source[end] switch
            {
                ';' => hasEquals && NextSetting().IsMatch(source.Slice(end, Math.Min(end + 80, source.Length))),
                '#' => end == source.SkipSpaces(start) && !source.IsBlank(end + 1),
                _ => true,
            };
            if (!isText)
            {
                break;
            }
        }

        return Math.Max(start, source.SkipSpacesBack(end));
    }

    /// <summary>Just past the bracket that closes the header at <paramref name="start"/>, or -1. Names such as <c>*.[ch]</c> hold brackets too.</summary>
    public static int HeaderEnd(SourceText source, int start)
    {
        for (int at = start + 1; source[start] == '[' && !source.IsLineEnd(at); at++)
        {
            if (source[at] == ']' && IniFormat.CommentStyle.EndsLine(source, at + 1))
            {
                return at + 1;
            }
        }

        return -1;
    }

    /// <summary>The <c>=</c> or <c>:</c> of an entry, or -1. A colon inside a word, as in <c>Logging:Level=x</c>, is part of the key.</summary>
    public static int Separator(SourceText source, int start)
    {
        ReadOnlySpan<byte> line = source.Utf8[start..ContentEnd(source, start)];
        (int equals, int colon) = (line.IndexOf((byte)'='), line.IndexOf((byte)':'));
        bool isColon = colon >= 0 && (equals < 0 || (colon < equals && (source.IsBlank(start + colon + 1) || line[..equals].IndexOf("://"u8) >= 0)));
        return isColon ? start + colon : equals < 0 ? -1 : start + equals;
    }

    public static (int KeyEnd, int Separator) SplitEntry(SourceText source, int start) =>
        Separator(source, start) is >= 0 and int separator ? (Math.Max(start, source.SkipSpacesBack(separator)), separator) : (ContentEnd(source, start), -1);

    public static int KeyEnd(SourceText source, int start) => SplitEntry(source, start).KeyEnd;

    public static bool HasEquals(Node entry) => entry.Span.Source![Separator(entry.Span.Source, entry.Span.EntryStart)] == '=';

    /// <summary>Just past the quote that closes the value at <paramref name="start"/>, or -1 when quotes do not enclose all of it.</summary>
    public static int QuotedEnd(SourceText source, int start)
    {
        // A backslash before the last quote may also be the end of a Windows path.
        int End(bool hasEscapes)
        {
            int at = start + 1;
            while (!source.IsLineEnd(at) && source[at] != source[start])
            {
                at += hasEscapes && source[at] == '\\' && !source.IsLineEnd(at + 1) ? 2 : 1;
            }

            return source[at] == source[start] && IniFormat.CommentStyle.EndsLine(source, at + 1) ? at + 1 : -1;
        }

        return source[start] is not ('"' or '\'') ? -1 : End(source[start] == '"') is >= 0 and int end ? end : End(hasEscapes: false);
    }

    /// <summary>Whether a line starts like <c>key = value</c>.</summary>
    public static bool IsAssignment(SourceText source, int start) => Assignment().IsMatch(source.Slice(start, source.LineEnd(start)));

    [GeneratedRegex(@"^; ?\w+(?: \w+){0,3}=")]
    private static partial Regex NextSetting();

    [GeneratedRegex(@"^[\w.-]+(?:[ \t]*=(?!=)|:[ \t])")]
    private static partial Regex Assignment();
}
