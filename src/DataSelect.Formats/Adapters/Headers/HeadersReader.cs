namespace DataSelect.Formats;

/// <summary>Reads the headers of the last response in a text.</summary>
internal static class HeadersReader
{
    public static bool IsInName(char character) => char.IsAsciiLetterOrDigit(character) || "!#$%&'*+-.^_`|~".Contains(character, StringComparison.Ordinal);

    /// <summary>Where the code stands, if the line at <paramref name="start"/> is a status line; else -1.</summary>
    public static int StatusAt(SourceText source, int start) =>
        source.Has(start, "HTTP/") && char.IsAsciiDigit(source[start + 5]) && source.SkipSpaces(start + (source[start + 6] == '.' ? 8 : 6)) is int code
        && source[code - 1] == ' ' && Enumerable.Range(code, 3).All(at => char.IsAsciiDigit(source[at])) && source.IsBlank(code + 3) ? code : -1;

    /// <summary>The input without the body of its last response, if it is HTTP and that body is not UTF-8 text.</summary>
    /// <param name="bytes">Input that has not been decoded yet.</param>
    /// <param name="format">Its format, if that is known.</param>
    public static ReadOnlyMemory<byte> WithoutBinaryBody(ReadOnlyMemory<byte> bytes, IDataFormat? format)
    {
        if (format is not (null or HeadersFormat))
        {
            return bytes;
        }

        // Only ASCII is looked for, so it does no harm that the bytes may not be UTF-8.
        SourceText source = new(bytes);
        if (format is null && StatusAt(source, source.SkipWhitespace(0)) < 0)
        {
            return bytes;
        }

        int start = BodyStart(source);
        ReadOnlySpan<byte> body = bytes.Span[start..];
        bool isText = System.Text.Unicode.Utf8.IsValid(body) && !body.Contains((byte)0);
        return isText ? bytes : bytes[..start];
    }

    /// <summary>Where the body of the last response starts; the end of the text when it has none.</summary>
    public static int BodyStart(SourceText source)
    {
        int at = source.SkipWhitespace(0);
        do
        {
            while (!source.IsBlankLine(at))
            {
                at = source.NextLine(at);
            }

            at = source.SkipWhitespace(at);
        }
        while (StatusAt(source, at) >= 0);

        return at;
    }

    public static MapNode Read(ReadContext context)
    {
        SourceText source = context.Source;
        List<(string Name, ScalarNode Value)> headers = [];
        int at = source.SkipWhitespace(0);
        do
        {
            headers.Clear();
            if (StatusAt(source, at) is >= 0 and int code)
            {
                headers.Add((HeadersFormat.StatusKey, ScalarNode.FromSource(NodeKind.String, context.Span(at, code, code + 3))));
                at = source.NextLine(at);
            }

            for (; !source.IsBlankLine(at); at = source.NextLine(headers[^1].Value.Span.End))
            {
                headers.Add(ReadHeader(context, at));
            }
        }
        while (StatusAt(source, at = source.SkipWhitespace(at)) >= 0);

        foreach (IGrouping<string, ScalarNode> header in headers.GroupBy(each => each.Name, each => each.Value))
        {
            context.Push(header.Key, header.Count() == 1 ? header.First() : ListNode.Create(header).Annotate(header.First().Span, NodeHints.None, null));
        }

        return context.PopMap(0, context.Span(0, 0, headers.Count == 0 ? 0 : source.Length));
    }

    private static (string Name, ScalarNode Value) ReadHeader(ReadContext context, int entryStart)
    {
        SourceText source = context.Source;
        int colon = entryStart;
        while (IsInName(source[colon]))
        {
            colon++;
        }

        int start = colon > entryStart && source[colon] == ':' ? source.SkipSpaces(colon + 1) : throw context.Error(colon, "expected Name: value");
        int end = source.LineEnd(start);

        // In the old folded form, an indented line continues the value.
        while (source[source.NextLine(end)] is ' ' or '\t' && !source.IsBlankLine(source.NextLine(end)))
        {
            end = source.LineEnd(source.NextLine(end));
        }

        string value = string.Join(' ', source.Slice(start, end).Split('\r', '\n').Select(line => line.Trim(' ', '\t')).Where(line => line.Length > 0));
        return (source.Slice(entryStart, colon).ToLowerInvariant(), ScalarNode.Create(NodeKind.String, value, context.Span(entryStart, start, end)));
    }
}
