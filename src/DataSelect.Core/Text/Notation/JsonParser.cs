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
            Node value = ReadValue(ref reader, limits);

            // The reader throws here if anything follows the value.
            reader.Read();
            return value;
        }
        catch (JsonException error)
        {
            long? line = error.LineNumber + 1;
            long? column = error.BytePositionInLine + 1;
            throw new DataFormatException($"invalid JSON at line {line}, column {column}");
        }
        catch (InvalidOperationException)
        {
            // The reader accepts a string such as "\ud800", and fails only when it is asked for the text.
            throw Utf8Text.HalfPair();
        }
    }

    private static Node ReadValue(ref Utf8JsonReader reader, Limits limits) => reader.TokenType switch
    {
        JsonTokenType.StartObject => ReadMap(ref reader, limits),
        JsonTokenType.StartArray => ReadList(ref reader, limits),
        JsonTokenType.String => Node.FromString(reader.GetString()!),
        JsonTokenType.Number => NumberScalar.Literal(Encoding.UTF8.GetString(reader.ValueSpan)),
        JsonTokenType.Null => Node.Null,
        _ => Node.FromBoolean(reader.GetBoolean()),
    };

    private static ListNode ReadList(ref Utf8JsonReader reader, Limits limits)
    {
        limits.CheckDepth(reader.CurrentDepth + 1, place: default);
        List<Node> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(ReadValue(ref reader, limits));
        }

        return new ListNode([.. items]);
    }

    private static MapNode ReadMap(ref Utf8JsonReader reader, Limits limits)
    {
        limits.CheckDepth(reader.CurrentDepth + 1, place: default);
        MapBuilder entries = new();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string key = reader.GetString()!;
            reader.Read();
            entries.Set(key, ReadValue(ref reader, limits));
        }

        return entries.Build();
    }
}
