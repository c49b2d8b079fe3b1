using System.Text.Unicode;

namespace DataSelect.Formats;

/// <summary>Reads the headers of the last response in a text.</summary>
internal static class HeadersReader
{
    private const string Protocol = "HTTP/";
    private const string NamePunctuation = "!#$%&'*+-.^_`|~";

    public static bool IsInName(char character) =>
        char.IsAsciiLetterOrDigit(character) || NamePunctuation.Contains(character, StringComparison.Ordinal);

    public static bool StartsWithStatusLine(SourceText source) => IsStatusLine(source, source.SkipWhitespace(0));

    /// <summary>
    /// The input without the body of its last response, if it is HTTP and that body is not UTF-8 text.
    /// </summary>
    /// <param name="bytes">Input that has not been decoded yet.</param>
    /// <param name="format">Its format, if that is known.</param>
    public static ReadOnlyMemory<byte> WithoutBinaryHttpBody(ReadOnlyMemory<byte> bytes, IDataFormat? format)
    {
        if (format is not (null or HeadersFormat))
        {
            return bytes;
        }

        // Only ASCII is looked for, so it does no harm that the bytes may not be UTF-8.
        SourceText source = new(bytes);
        if (format is null && !StartsWithStatusLine(source))
        {
            return bytes;
        }

        int start = BodyStart(source);
        ReadOnlySpan<byte> body = bytes.Span[start..];
        bool isText = Utf8.IsValid(body) && !body.Contains((byte)0);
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
        while (IsStatusLine(source, at));

        return at;
    }

    public static MapNode Read(ReadContext context)
    {
        SourceText source = context.Source;
        List<Header> headers = [];
        int at = source.SkipWhitespace(0);
        do
        {
            // Only the last response counts.
            headers.Clear();
            int end = ReadResponse(context, at, headers);
            at = source.SkipWhitespace(end);
        }
        while (IsStatusLine(source, at));

        foreach (IGrouping<string, ScalarNode> values in headers.GroupBy(each => each.Name, each => each.Value))
        {
            context.Push(values.Key, OneOrList(values));
        }

        return RootMap.Pop(context);
    }

    private static bool IsStatusLine(SourceText source, int start) => FindStatusCode(source, start) >= 0;

    /// <summary>Where the code stands in a line like <c>HTTP/1.1 200 OK</c> or <c>HTTP/2 200</c>; else -1.</summary>
    private static int FindStatusCode(SourceText source, int lineStart)
    {
        int version = lineStart + Protocol.Length;
        if (!source.Has(lineStart, Protocol) || !char.IsAsciiDigit(source[version]))
        {
            return -1;
        }

        int versionEnd = version + 1;
        if (source[versionEnd] == '.')
        {
            versionEnd += ".1".Length;
        }

        int code = source.SkipSpaces(versionEnd);
        return IsStatusCode(source, code) ? code : -1;
    }

    private static bool IsStatusCode(SourceText source, int start)
    {
        int end = start;
        while (char.IsAsciiDigit(source[end]))
        {
            end++;
        }

        return end - start == HeadersFormat.StatusDigits && source[start - 1] == ' ' && source.IsBlank(end);
    }

    /// <summary>Adds the status and the headers of one response, and returns where their lines end.</summary>
    private static int ReadResponse(ReadContext context, int start, List<Header> headers)
    {
        SourceText source = context.Source;
        int at = start;
        int code = FindStatusCode(source, start);
        if (code >= 0)
        {
            SourceSpan span = context.Span(start, code, code + HeadersFormat.StatusDigits);
            headers.Add(new Header(HeadersFormat.StatusKey, ScalarNode.FromSource(NodeKind.String, span)));
            at = source.NextLine(start);
        }

        while (!source.IsBlankLine(at))
        {
            Header header = ReadHeader(context, at);
            headers.Add(header);
            at = source.NextLine(header.Value.Span.End);
        }

        return at;
    }

    private static Header ReadHeader(ReadContext context, int entryStart)
    {
        SourceText source = context.Source;
        int nameEnd = entryStart;
        while (IsInName(source[nameEnd]))
        {
            nameEnd++;
        }

        if (nameEnd == entryStart || source[nameEnd] != ':')
        {
            throw context.Error(nameEnd, "expected Name: value");
        }

        string name = source.Slice(entryStart, nameEnd).ToLowerInvariant();
        int start = source.SkipSpaces(nameEnd + 1);
        int end = ValueEnd(source, start);
        string value = Unfold(source.Slice(start, end));
        return new Header(name, ScalarNode.Create(NodeKind.String, value, context.Span(entryStart, start, end)));
    }

    // In the old folded form, an indented line continues the value.
    private static int ValueEnd(SourceText source, int start)
    {
        int end = source.LineEnd(start);
        int nextLine = source.NextLine(end);
        while (source[nextLine] is ' ' or '\t' && !source.IsBlankLine(nextLine))
        {
            end = source.LineEnd(nextLine);
            nextLine = source.NextLine(end);
        }

        return end;
    }

    private static string Unfold(string value)
    {
        IEnumerable<string> lines = value.Split('\r', '\n').Select(line => line.Trim(' ', '\t'));
        return string.Join(' ', lines.Where(line => line.Length > 0));
    }

    private static Node OneOrList(IEnumerable<ScalarNode> values)
    {
        ScalarNode first = values.First();
        if (values.Count() == 1)
        {
            return first;
        }

        return ListNode.Create(values).Annotate(first.Span, NodeHints.None, tag: null);
    }

    private readonly record struct Header(string Name, ScalarNode Value);
}
