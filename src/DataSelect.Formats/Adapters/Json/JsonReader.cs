using System.Text.Json;

namespace DataSelect.Formats;

/// <summary>Builds nodes from the tokens of <see cref="Utf8JsonReader"/>. Strings without escapes stay undecoded.</summary>
internal sealed class JsonReader(ReadContext context)
{
    /// <summary>Depth is left to the context, whose message names the limit.</summary>
    public static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowMultipleValues = true,
        MaxDepth = int.MaxValue,
    };

    // Looking for comments slows the reader down, and a text without a slash has none.
    private readonly JsonReaderOptions _options = context.Strict ? new JsonReaderOptions { MaxDepth = int.MaxValue }
        : !context.Source.Utf8.Contains((byte)'/') ? Lenient with { CommentHandling = JsonCommentHandling.Disallow }
        : Lenient;

    private readonly DeferredBuilder _values = new(context);
    private int _base;

    public static int Recognize(SourceText sample)
    {
        int start = JsonFormat.CommentStyle.SkipTrivia(sample, 0);
        bool isContainer = sample[start] is '{' or '[';
        Utf8JsonReader reader = new(sample.Utf8, isFinalBlock: false, new JsonReaderState(Lenient));
        int tokens = 0;
        try
        {
            while (reader.Read())
            {
                tokens++;
            }

            return isContainer ? 90 : tokens > 0 && reader.BytesConsumed + 1 >= sample.Length ? 60 : 0;
        }
        catch (JsonException)
        {
            // Broken JSON should be reported as that, and not be taken for something else that it happens to resemble.
            return sample[start] == '{' ? (tokens > 1 ? 75 : 0) : isContainer && tokens > 2 ? 45 : 0;
        }
    }

    public Node ReadDocuments()
    {
        ReadValues(0, context.Source.Length, isLine: false);
        return context.PopDocuments(0);
    }

    public ListNode ReadLines()
    {
        SourceText source = context.Source;
        for (int start = 0, end; start < source.Length; start = source.NextLine(end))
        {
            end = source.LineEnd(start);
            if (start < end || context.Strict)
            {
                ReadValues(start, end, isLine: true);
            }
        }

        return context.PopList(0, context.Span(0, 0, source.Length));
    }

    private void ReadValues(int start, int end, bool isLine)
    {
        _base = start;
        Utf8JsonReader reader = new(context.Source.Utf8[start..end], _options);
        try
        {
            for (int count = 0; reader.Read(); count++)
            {
                if (isLine && count > 0)
                {
                    throw context.Error(Offset(ref reader), "a line of JSON Lines holds one value only");
                }

                ReadValue(ref reader, null, Offset(ref reader), 1);
                context.Push(null, _values.Pop());
            }
        }
        catch (JsonException error)
        {
            throw Translate(error, end);
        }
        catch (InvalidOperationException)
        {
            throw context.Error(Offset(ref reader), "this string holds half of a surrogate pair, which is not a character");
        }
    }

    private int Offset(ref Utf8JsonReader reader) => _base + (int)reader.TokenStartIndex;

    private void ReadValue(ref Utf8JsonReader reader, string? key, int entryStart, int depth)
    {
        int start = Offset(ref reader);
        int end = start + reader.ValueSpan.Length;
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject or JsonTokenType.StartArray:
                ReadContainer(ref reader, key, entryStart, depth);
                break;
            case JsonTokenType.String when reader.ValueIsEscaped:
                _values.Add(key, ScalarNode.Create(NodeKind.String, reader.GetString()!, context.Span(entryStart, start, end + 2)));
                break;
            case JsonTokenType.String:
                _values.AddLiteral(key, NodeKind.String, context.Span(entryStart, start, end + 2), quoted: true);
                break;
            case JsonTokenType token:
                _values.AddLiteral(key, token == JsonTokenType.Number ? NodeKind.Number : token == JsonTokenType.Null ? NodeKind.Null : NodeKind.Boolean, context.Span(entryStart, start, end));
                break;
        }
    }

    private void ReadContainer(ref Utf8JsonReader reader, string? key, int entryStart, int depth)
    {
        (int start, int mark, bool isMap) = (Offset(ref reader), _values.Mark, reader.TokenType == JsonTokenType.StartObject);
        context.CheckDepth(depth, start);
        while (Next(ref reader, start) is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            int innerStart = Offset(ref reader);
            string? innerKey = !isMap ? null : reader.ValueIsEscaped ? reader.GetString()! : context.Key(reader.ValueSpan);
            if (isMap)
            {
                Next(ref reader, start);
            }

            ReadValue(ref reader, innerKey, innerStart, depth + 1);
        }

        if (isMap)
        {
            _values.CloseMap(key, mark, context.Span(entryStart, start, Offset(ref reader) + 1));
        }
        else
        {
            _values.CloseList(key, mark, context.Span(entryStart, start, Offset(ref reader) + 1));
        }
    }

    private JsonTokenType Next(ref Utf8JsonReader reader, int bracket) => reader.Read() ? reader.TokenType : throw context.Error(bracket, "this bracket is never closed");

    // JavaScript and Python write these where JSON has no value, and the reader would complain only of one letter.
    private DataFormatException? ForeignWordAt(int offset)
    {
        const int LongestWord = 10;
        SourceText source = context.Source;
        int start = offset;
        while (start > offset - LongestWord && (char.IsAsciiLetter(source[start - 1]) || source[start - 1] is '-' or '+'))
        {
            start--;
        }

        int end = offset;
        while (end < offset + LongestWord && (char.IsAsciiLetter(source[end]) || source[end] == '+'))
        {
            end++;
        }

        string word = source.Slice(start, end);
        string? advice = word.TrimStart('-', '+') switch
        {
            "NaN" or "nan" or "Infinity" or "Inf" or "inf" => "write null, or put it in quotes",
            "undefined" or "None" or "NULL" or "Null" or "nil" => "write null",
            "True" or "TRUE" => "write true",
            "False" or "FALSE" => "write false",
            _ => null,
        };
        bool startsValue = start == 0 || source[source.SkipWhitespaceBack(start) - 1] is ':' or '[' or ',' or '\0' || source.StartsLine(start);
        return advice is not null && startsValue ? context.Error(start, $"JSON has no {word}; {advice}") : null;
    }

    private DataFormatException Translate(JsonException error, int end)
    {
        int offset = _base;
        for (long line = 0; line < error.LineNumber; line++)
        {
            offset = context.Source.After(offset, "\n"u8);
        }

        offset = (int)Math.Min(end, offset + (error.BytePositionInLine ?? 0));
        if (ForeignWordAt(offset) is { } foreign)
        {
            return foreign;
        }

        string reason = error.Message.Split(" LineNumber:")[0].Replace(" Change the reader options.", "", StringComparison.Ordinal).TrimEnd('.');
        return context.Source.SkipWhitespace(offset) >= end
            ? context.Error(Math.Max(_base, context.Source.SkipWhitespaceBack(end)), "the JSON ends before it is complete")
            : context.Error(offset, reason);
    }
}
