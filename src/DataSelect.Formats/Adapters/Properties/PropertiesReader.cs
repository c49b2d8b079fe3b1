using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace DataSelect.Formats;

/// <summary>
/// Reads properties as Java does. A backslash at the end of a line joins the next one on, even inside a key or an
/// escape.
/// </summary>
internal static class PropertiesReader
{
    private const int UnicodeEscapeDigits = 4;
    private const int MostUtf8BytesPerChar = 3;

    public static MapNode Read(ReadContext context)
    {
        SourceText source = context.Source;
        int at = NextEntry(source, 0);
        while (at < source.Length)
        {
            int end = ReadEntry(context, at);
            at = NextEntry(source, end);
        }

        return RootMap.Pop(context);
    }

    public static int KeyEnd(SourceText source, int start)
    {
        int at = start;
        while (!source.IsLineEnd(at) && source[at] is not ('=' or ':') && !IsBlank(source[at]))
        {
            at = Step(source, at);
        }

        return at;
    }

    /// <summary>Pushes one entry, and returns where it ends.</summary>
    private static int ReadEntry(ReadContext context, int entryStart)
    {
        SourceText source = context.Source;
        int keyEnd = KeyEnd(source, entryStart);
        string key = Decode(context, entryStart, keyEnd);

        int start = SkipSeparator(source, keyEnd);
        int end = ValueEnd(source, start);
        context.Push(key, ReadValue(context, context.Span(entryStart, start, end)));
        return end;
    }

    private static ScalarNode ReadValue(ReadContext context, SourceSpan span)
    {
        if (context.Source.Utf8[span.Start..span.End].Contains((byte)'\\'))
        {
            return ScalarNode.Create(NodeKind.String, Decode(context, span.Start, span.End), span);
        }

        return ScalarNode.FromSource(NodeKind.String, span);
    }

    private static bool IsBlank(char character) => character is ' ' or '\t' or '\f';

    private static bool JoinsNextLine(SourceText source, int at) => source[at] == '\\' && source.IsLineEnd(at + 1);

    /// <summary>Skips blank lines, comment lines and indentation.</summary>
    private static int NextEntry(SourceText source, int offset)
    {
        int at = SkipBlanks(source, offset);
        while (source[at] is '\n' or '\r' or '#' or '!')
        {
            at = SkipBlanks(source, source.NextLine(at));
        }

        return at;
    }

    // "a=1", "a : 1" and "a 1" are all the same.
    private static int SkipSeparator(SourceText source, int keyEnd)
    {
        int at = SkipBlanks(source, keyEnd);
        if (source[at] is '=' or ':')
        {
            return SkipBlanks(source, at + 1);
        }

        return at;
    }

    private static int SkipBlanks(SourceText source, int at)
    {
        while (IsBlank(source[at]) || JoinsNextLine(source, at))
        {
            if (IsBlank(source[at]))
            {
                at++;
            }
            else
            {
                at = source.NextLine(at);
            }
        }

        return at;
    }

    private static int ValueEnd(SourceText source, int start)
    {
        int at = start;
        while (!source.IsLineEnd(at))
        {
            at = Step(source, at);
        }

        return at;
    }

    /// <summary>Goes past one byte, one escape, or the joint of two lines with the indentation after it.</summary>
    private static int Step(SourceText source, int at)
    {
        if (source[at] != '\\')
        {
            return at + 1;
        }

        if (JoinsNextLine(source, at))
        {
            return SkipBlanks(source, at);
        }

        return at + 2;
    }

    private static string Decode(ReadContext context, int start, int end)
    {
        string joined = JoinLines(context.Source, start, end);
        string text = Unescape(joined, context, start);
        if (HasLoneSurrogate(text))
        {
            throw context.Error(start, "an escape here is half of a surrogate pair");
        }

        return text;
    }

    private static string JoinLines(SourceText source, int start, int end)
    {
        List<byte> joined = [];
        int at = start;
        while (at < end)
        {
            int next = Step(source, at);
            if (!JoinsNextLine(source, at))
            {
                joined.AddRange(source.Utf8[at..next]);
            }

            at = next;
        }

        return Encoding.UTF8.GetString(CollectionsMarshal.AsSpan(joined));
    }

    private static string Unescape(string text, ReadContext context, int errorOffset)
    {
        StringBuilder value = new();
        int i = 0;
        while (i < text.Length)
        {
            if (text[i] != '\\')
            {
                value.Append(text[i]);
                i++;
                continue;
            }

            char letter = text[i + 1];
            i += 2;
            if (letter == 'u')
            {
                value.Append(ReadCodeUnit(text.AsSpan(i), context, errorOffset));
                i += UnicodeEscapeDigits;
            }
            else
            {
                value.Append(MeaningOf(letter));
            }
        }

        return value.ToString();
    }

    private static char MeaningOf(char escaped) => escaped switch
    {
        't' => '\t',
        'n' => '\n',
        'r' => '\r',
        'f' => '\f',
        _ => escaped,
    };

    private static char ReadCodeUnit(ReadOnlySpan<char> rest, ReadContext context, int errorOffset)
    {
        if (rest.Length >= UnicodeEscapeDigits)
        {
            ReadOnlySpan<char> digits = rest[..UnicodeEscapeDigits];
            if (ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code))
            {
                return (char)code;
            }
        }

        throw context.Error(errorOffset, @"\u needs four hexadecimal digits; write \\ for a backslash");
    }

    private static bool HasLoneSurrogate(string text)
    {
        byte[] utf8 = new byte[text.Length * MostUtf8BytesPerChar];
        return Utf8.FromUtf16(text, utf8, out _, out _, replaceInvalidSequences: false) != OperationStatus.Done;
    }
}
