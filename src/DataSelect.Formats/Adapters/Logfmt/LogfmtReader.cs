namespace DataSelect.Formats;

/// <summary>Reads logfmt. A key without a value is the empty string, and blank lines are skipped.</summary>
internal static class LogfmtReader
{
    private const int LineDepth = 2;

    private static ReadOnlySpan<byte> KeyStops => " \t\r\n=\""u8;

    private static ReadOnlySpan<byte> ValueStops => " \t\r\n"u8;

    public static ListNode Read(ReadContext context)
    {
        SourceText source = context.Source;
        int at = source.SkipWhitespace(0);
        while (at < source.Length)
        {
            int end = ReadLine(context, at);
            at = source.SkipWhitespace(end);
        }

        return context.PopList(0, context.Span(0, 0, source.Length));
    }

    /// <summary>Pushes the map of one line, and returns where its last pair ends.</summary>
    private static int ReadLine(ReadContext context, int start)
    {
        SourceText source = context.Source;
        context.CheckDepth(LineDepth, start);
        int mark = context.Mark;
        int end = start;
        while (!source.IsBlankLine(end))
        {
            end = ReadPair(context, source.SkipSpaces(end));
        }

        context.Push(key: null, context.PopMap(mark, context.Span(start, start, end)));
        return end;
    }

    /// <summary>Pushes one pair, and returns where it ends.</summary>
    private static int ReadPair(ReadContext context, int entryStart)
    {
        SourceText source = context.Source;
        int keyEnd = SkipUntil(source, entryStart, KeyStops);
        if (keyEnd == entryStart || source[keyEnd] == '"')
        {
            throw context.Error(keyEnd, "expected key=value");
        }

        int start = keyEnd;
        if (source[keyEnd] == '=')
        {
            start++;
        }

        bool isQuoted = source[start] == '"';
        int end = isQuoted ? QuotedEnd(context, start) : SkipUntil(source, start, ValueStops);

        string key = context.Key(source.Utf8[entryStart..keyEnd]);
        SourceSpan span = context.Span(entryStart, start, end);
        if (isQuoted && source.Utf8[start..end].Contains((byte)'\\'))
        {
            string text = BackslashEscapes.Decode(context, start + 1, end - 1);
            context.Push(key, ScalarNode.Create(NodeKind.String, text, span));
        }
        else
        {
            context.Push(key, ScalarNode.FromSource(NodeKind.String, span, isQuoted));
        }

        return end;
    }

    private static int SkipUntil(SourceText source, int start, ReadOnlySpan<byte> stops)
    {
        int found = source.Utf8[start..].IndexOfAny(stops);
        return found < 0 ? source.Length : start + found;
    }

    private static int QuotedEnd(ReadContext context, int start)
    {
        int end = QuotedText.EndOnLine(context.Source, start, backslashEscapes: true);
        if (end < 0)
        {
            throw context.Error(start, QuotedText.NeverClosed);
        }

        if (!context.Source.IsBlank(end))
        {
            throw context.Error(end, "expected a blank after the closing quote");
        }

        return end;
    }
}
