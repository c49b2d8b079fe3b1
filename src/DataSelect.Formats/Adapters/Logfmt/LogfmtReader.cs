namespace DataSelect.Formats;

/// <summary>Reads logfmt. A key without a value is the empty string, and blank lines are skipped.</summary>
internal static class LogfmtReader
{
    public static ListNode Read(ReadContext context)
    {
        SourceText source = context.Source;
        for (int start = source.SkipWhitespace(0); start < source.Length;)
        {
            (int mark, int end) = (context.Mark, start);
            context.CheckDepth(2, start);
            while (!source.IsBlankLine(end))
            {
                end = ReadPair(context, source.SkipSpaces(end));
            }

            context.Push(null, context.PopMap(mark, context.Span(start, start, end)));
            start = source.SkipWhitespace(end);
        }

        return context.PopList(0, context.Span(0, 0, source.Length));
    }

    private static int ReadPair(ReadContext context, int entryStart)
    {
        SourceText source = context.Source;
        int keyEnd = Until(source, entryStart, " \t\r\n=\""u8);
        int start = keyEnd == entryStart || source[keyEnd] == '"' ? throw context.Error(keyEnd, "expected key=value") : keyEnd + (source[keyEnd] == '=' ? 1 : 0);
        bool isQuoted = source[start] == '"';
        SourceSpan span = context.Span(entryStart, start, isQuoted ? QuotedEnd(context, start) : Until(source, start, " \t\r\n"u8));
        context.Push(context.Key(source.Utf8[entryStart..keyEnd]), isQuoted && source.Utf8[start..span.End].Contains((byte)'\\')
            ? ScalarNode.Create(NodeKind.String, BackslashEscapes.Decode(context, start + 1, span.End - 1), span)
            : ScalarNode.FromSource(NodeKind.String, span, isQuoted));
        return span.End;
    }

    private static int Until(SourceText source, int start, ReadOnlySpan<byte> stops) => source.Utf8[start..].IndexOfAny(stops) is >= 0 and int found ? start + found : source.Length;

    private static int QuotedEnd(ReadContext context, int start)
    {
        int end = start + 1;
        while (context.Source[end] != '"')
        {
            end += context.Source.IsLineEnd(end) ? throw context.Error(start, "this quote is never closed") : context.Source[end] == '\\' && !context.Source.IsLineEnd(end + 1) ? 2 : 1;
        }

        return context.Source.IsBlank(end + 1) ? end + 1 : throw context.Error(end + 1, "expected a blank after the closing quote");
    }
}
