using System.Runtime.InteropServices;
using System.Text;

namespace DataSelect.Formats;

/// <summary>
/// Values as git has them: quotes may enclose any part, a backslash escapes, and any marker outside quotes starts a
/// comment. So <c>a" ; "b\t ; note</c> is <c>a ; b</c> and a tab.
/// </summary>
internal sealed class GitValues : IniValues
{
    public override ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        SourceText source = context.Source;
        int start = source.SkipSpaces(afterSeparator);
        List<byte> value = [];
        bool isInQuotes = false;

        // Blanks outside quotes count only when more follows, so these two stay behind until then.
        int end = afterSeparator;
        int valueLength = 0;

        int at = start;
        while (!EndsValue(source, at, isInQuotes))
        {
            char character = source[at];
            if (!isInQuotes && character is ' ' or '\t' or '\r')
            {
                AddBlank(character, value);
                at++;
                continue;
            }

            isInQuotes ^= character == '"';
            at = ReadCharacter(context, at, value);
            end = at;
            valueLength = value.Count;
        }

        if (isInQuotes)
        {
            throw context.Error(start, "a quote in this value is never closed");
        }

        string text = Encoding.UTF8.GetString(CollectionsMarshal.AsSpan(value)[..valueLength]);
        return Value(context, text, entryStart, afterSeparator, end);
    }

    public override string Spell(NewIniValue value)
    {
        string text = value.Text;
        bool wasQuoted = value.OldSpelling is ['"', .., '"'];
        string escaped = string.Concat(text.Select(Escape));
        bool hasBlankAtEnd = text.StartsWith(' ') || text.EndsWith(' ');
        bool needsQuotes = wasQuoted || hasBlankAtEnd || text.AsSpan().ContainsAny(';', '#', '\r');
        string fresh = needsQuotes ? $"\"{escaped}\"" : escaped;
        return KeptSpelling.Of(value.Old, value.Node, fresh, new GitStringSyntax()) ?? fresh;
    }

    private static bool EndsValue(SourceText source, int at, bool isInQuotes) =>
        EndsUnixLine(source, at) || (!isInQuotes && source[at] is ';' or '#');

    // Blanks count only after some text, and a carriage return among them is a space.
    private static void AddBlank(char blank, List<byte> value)
    {
        if (value.Count > 0)
        {
            value.Add((byte)(blank == '\r' ? ' ' : blank));
        }
    }

    /// <summary>Adds what a character or an escape stands for to the value, and returns where to go on.</summary>
    private static int ReadCharacter(ReadContext context, int at, List<byte> value)
    {
        SourceText source = context.Source;
        if (source[at] == '"')
        {
            return at + 1;
        }

        if (source[at] != '\\')
        {
            value.Add((byte)source[at]);
            return at + 1;
        }

        // A backslash at the end of a line joins the next one on.
        if (source.IsLineEnd(at + 1))
        {
            return source.NextLine(at + 1);
        }

        value.Add((byte)Unescape(context, at));
        return at + 2;
    }

    private static char Unescape(ReadContext context, int backslash) => context.Source[backslash + 1] switch
    {
        'n' => '\n',
        't' => '\t',
        'b' => '\b',
        '"' => '"',
        '\\' => '\\',
        _ => throw context.Error(backslash, @"git knows no such escape; write \\ for a backslash"),
    };

    private static string Escape(char character) => character switch
    {
        '"' or '\\' => @"\" + character,
        '\n' => @"\n",
        '\t' => @"\t",
        _ => character.ToString(),
    };
}
