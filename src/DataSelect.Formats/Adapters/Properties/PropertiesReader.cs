using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace DataSelect.Formats;

/// <summary>Reads properties as Java does. A backslash at the end of a line joins the next one on, even inside a key or an escape.</summary>
internal static class PropertiesReader
{
    public static MapNode Read(ReadContext context)
    {
        SourceText source = context.Source;
        for (int at = NextEntry(source, 0); at < source.Length;)
        {
            int keyEnd = KeyEnd(source, at);
            int start = SkipBlanks(source, keyEnd);
            start = source[start] is '=' or ':' ? SkipBlanks(source, start + 1) : start;
            int end = End(source, start, _ => false);
            SourceSpan span = context.Span(at, start, end);
            context.Push(
                Decode(context, at, keyEnd),
                source.Utf8[start..end].Contains((byte)'\\') ? ScalarNode.Create(NodeKind.String, Decode(context, start, end), span) : ScalarNode.FromSource(NodeKind.String, span));
            at = NextEntry(source, end);
        }

        return context.PopMap(0, context.Span(0, 0, context.Mark == 0 ? 0 : source.Length));
    }

    public static int KeyEnd(SourceText source, int start) => End(source, start, c => c is '=' or ':' || IsBlank(c));

    private static bool IsBlank(char character) => character is ' ' or '\t' or '\f';

    private static int NextEntry(SourceText source, int at)
    {
        while ((at = SkipBlanks(source, at)) < source.Length && source[at] is '\n' or '\r' or '#' or '!')
        {
            at = source.NextLine(at);
        }

        return at;
    }

    private static bool Continues(SourceText source, int at) => source[at] == '\\' && source.IsLineEnd(at + 1);

    private static int SkipBlanks(SourceText source, int at)
    {
        while (IsBlank(source[at]) || Continues(source, at))
        {
            at = IsBlank(source[at]) ? at + 1 : source.NextLine(at);
        }

        return at;
    }

    private static int End(SourceText source, int at, Func<char, bool> stops)
    {
        while (!source.IsLineEnd(at) && !stops(source[at]))
        {
            at = Continues(source, at) ? SkipBlanks(source, at) : at + (source[at] == '\\' ? 2 : 1);
        }

        return at;
    }

    private static string Decode(ReadContext context, int start, int end)
    {
        List<byte> joined = [];
        for (int at = start; at < end;)
        {
            int width = Continues(context.Source, at) ? 0 : context.Source[at] == '\\' ? 2 : 1;
            joined.AddRange(context.Source.Utf8.Slice(at, width));
            at = width == 0 ? SkipBlanks(context.Source, at) : at + width;
        }

        string text = Encoding.UTF8.GetString([.. joined]);
        StringBuilder value = new();
        for (int i = 0; i < text.Length; i++)
        {
            value.Append(text[i] != '\\' ? text[i] : text[++i] switch
            {
                't' => '\t',
                'n' => '\n',
                'r' => '\r',
                'f' => '\f',
                'u' => (i += 4) < text.Length && ushort.TryParse(text.AsSpan(i - 3, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code)
                    ? (char)code
                    : throw context.Error(start, @"\u needs four hexadecimal digits; write \\ for a backslash"),
                char same => same,
            });
        }

        string decoded = value.ToString();
        return Utf8.FromUtf16(decoded, new byte[decoded.Length * 3], out _, out _, replaceInvalidSequences: false) == OperationStatus.Done
            ? decoded
            : throw context.Error(start, "an escape here is half of a surrogate pair");
    }
}
