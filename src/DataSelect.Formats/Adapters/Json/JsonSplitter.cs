using System.Text.Json;

namespace DataSelect.Formats;

/// <summary>Cuts concatenated JSON after each value.</summary>
internal sealed class JsonSplitter : IRecordSplitter
{
    public int NextRecord(ReadOnlySpan<byte> utf8)
    {
        Utf8JsonReader reader = new(utf8, isFinalBlock: false, new JsonReaderState(JsonReader.Lenient));
        try
        {
            if (!reader.Read() || !reader.TrySkip())
            {
                return 0;
            }
        }
        catch (JsonException)
        {
            return utf8.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1;
        }

        int end = (int)reader.BytesConsumed;
        ReadOnlySpan<byte> rest = utf8[end..];
        return rest.TrimStart(" \t"u8) is [(byte)'\n' or (byte)'\r', ..] ? end + LineSplitter.FirstLine(rest) : end;
    }
}
