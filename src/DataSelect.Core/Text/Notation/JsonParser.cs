using System.Text;
using System.Text.Json;

namespace DataSelect;

/// <summary>Reads one strict JSON value into nodes that have no place in any file.</summary>
internal static class JsonParser
{
    /// <exception cref="DataFormatException">The text is not one JSON value.</exception>
    public static Node Parse(ReadOnlySpan<byte> utf8, Limits limits)
    {
        try
        {
            Utf8JsonReader reader = new(utf8, new JsonReaderOptions { MaxDepth = int.MaxValue });
            reader.Read();
            Node value = Value(ref reader, limits);
            reader.Read();
            return value;
        }
        catch (JsonException error)
        {
            throw new DataFormatException($"invalid JSON at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}");
        }
        catch (InvalidOperationException)
        {
            throw Utf8Text.HalfPair();
        }
    }

    private static Node Value(ref Utf8JsonReader reader, Limits limits) => reader.TokenType switch
    {
        JsonTokenType.StartObject or JsonTokenType.StartArray => Container(ref reader, limits),
        JsonTokenType.String => reader.GetString(),
        JsonTokenType.Number => NumberScalar.Literal(Encoding.UTF8.GetString(reader.ValueSpan)),
        JsonTokenType.Null => Node.Null,
        _ => reader.GetBoolean(),
    };

    private static Node Container(ref Utf8JsonReader reader, Limits limits)
    {
        limits.CheckDepth(reader.CurrentDepth + 1, default);
        if (reader.TokenType == JsonTokenType.StartArray)
        {
            List<Node> items = [];
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                items.Add(Value(ref reader, limits));
            }

            return new ListNode([.. items]);
        }

        MapBuilder entries = new();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string key = reader.GetString()!;
            reader.Read();
            entries.Set(key, Value(ref reader, limits));
        }

        return entries.Build();
    }
}
