using System.Text.Json;

namespace DataSelect.Formats;

/// <summary>Builds nodes from the tokens of <see cref="Utf8JsonReader"/>.</summary>
/// <remarks>Strings without escapes stay undecoded.</remarks>
internal sealed class JsonReader(ReadContext context)
{
    // Depth is left to the context, whose message names the limit.
    private const int AnyDepth = int.MaxValue;

    // The reader's ValueSpan leaves out the two quotes of a string.
    private const int QuotesLength = 2;

    public static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowMultipleValues = true,
        MaxDepth = AnyDepth,
    };

    private readonly JsonReaderOptions _options = OptionsFor(context);
    private readonly DeferredBuilder _values = new(context);

    // Where in the source the current reader started, since it counts its offsets from there.
    private int _readerStart;

    public Node ReadDocuments()
    {
        ReadValues(0, context.Source.Length, isLine: false);
        return context.PopDocuments(mark: 0);
    }

    public ListNode ReadLines()
    {
        SourceText source = context.Source;
        int start = 0;
        while (start < source.Length)
        {
            // An empty line is skipped, unless reading is strict, and then the reader refuses it.
            int end = source.LineEnd(start);
            if (start < end || context.Strict)
            {
                ReadValues(start, end, isLine: true);
            }

            start = source.NextLine(end);
        }

        return context.PopList(mark: 0, context.Span(0, 0, source.Length));
    }

    private static JsonReaderOptions OptionsFor(ReadContext context)
    {
        if (context.Strict)
        {
            return new JsonReaderOptions { MaxDepth = AnyDepth };
        }

        // Looking for comments slows the reader down, and a text without a slash has none.
        if (!context.Source.Utf8.Contains((byte)'/'))
        {
            return Lenient with { CommentHandling = JsonCommentHandling.Disallow };
        }

        return Lenient;
    }

    // Pushes each value in a range of the source onto the context's stack.
    private void ReadValues(int start, int end, bool isLine)
    {
        _readerStart = start;
        Utf8JsonReader reader = new(context.Source.Utf8[start..end], _options);
        try
        {
            bool isFirst = true;
            while (reader.Read())
            {
                int valueStart = TokenStart(ref reader);
                if (isLine && !isFirst)
                {
                    throw context.Error(valueStart, "a line of JSON Lines holds one value only");
                }

                ReadValue(ref reader, key: null, valueStart, depth: 1);
                context.Push(key: null, _values.Pop());
                isFirst = false;
            }
        }
        catch (JsonException error)
        {
            throw JsonSyntaxErrors.Translate(error, context, start, end);
        }
        catch (InvalidOperationException)
        {
            // The reader accepts "\ud800" as a token, and throws this when asked for its text.
            throw context.Error(
                TokenStart(ref reader),
                "this string holds half of a surrogate pair, which is not a character");
        }
    }

    private void ReadValue(ref Utf8JsonReader reader, string? key, int entryStart, int depth)
    {
        JsonTokenType token = reader.TokenType;
        if (token is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            ReadContainer(ref reader, key, entryStart, depth);
            return;
        }

        int start = TokenStart(ref reader);
        int end = start + reader.ValueSpan.Length;
        if (token != JsonTokenType.String)
        {
            _values.AddLiteral(key, KindOfUnquoted(token), context.Span(entryStart, start, end));
            return;
        }

        SourceSpan span = context.Span(entryStart, start, end + QuotesLength);
        if (reader.ValueIsEscaped)
        {
            _values.Add(key, ScalarNode.Create(NodeKind.String, reader.GetString()!, span));
        }
        else
        {
            _values.AddLiteral(key, NodeKind.String, span, quoted: true);
        }
    }

    private void ReadContainer(ref Utf8JsonReader reader, string? key, int entryStart, int depth)
    {
        int start = TokenStart(ref reader);
        bool isMap = reader.TokenType == JsonTokenType.StartObject;
        int mark = _values.Mark;
        context.CheckDepth(depth, start);

        Advance(ref reader, start);
        while (reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            int innerStart = TokenStart(ref reader);
            string? innerKey = null;
            if (isMap)
            {
                innerKey = reader.ValueIsEscaped ? reader.GetString()! : context.Key(reader.ValueSpan);
                Advance(ref reader, start);
            }

            ReadValue(ref reader, innerKey, innerStart, depth + 1);
            Advance(ref reader, start);
        }

        int closingBracket = TokenStart(ref reader);
        SourceSpan span = context.Span(entryStart, start, closingBracket + 1);
        if (isMap)
        {
            _values.CloseMap(key, mark, span);
        }
        else
        {
            _values.CloseList(key, mark, span);
        }
    }

    private void Advance(ref Utf8JsonReader reader, int openingBracket)
    {
        if (!reader.Read())
        {
            throw context.Error(openingBracket, "this bracket is never closed");
        }
    }

    private int TokenStart(ref Utf8JsonReader reader) => _readerStart + (int)reader.TokenStartIndex;

    private static NodeKind KindOfUnquoted(JsonTokenType token) => token switch
    {
        JsonTokenType.Number => NodeKind.Number,
        JsonTokenType.Null => NodeKind.Null,
        _ => NodeKind.Boolean,
    };
}
