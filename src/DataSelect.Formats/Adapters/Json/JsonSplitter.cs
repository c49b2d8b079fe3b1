using System.Text.Json;

namespace DataSelect.Formats;

/// <summary>Cuts concatenated JSON after each value.</summary>
internal sealed class JsonSplitter : IRecordSplitter
{
    private const byte LastAscii = 0x7F;

    public int NextRecord(ReadOnlySpan<byte> utf8)
    {
        Utf8JsonReader reader = new(utf8, isFinalBlock: false, new JsonReaderState(JsonReader.Lenient));
        try
        {
            bool hasWholeValue = reader.Read() && reader.TrySkip();
            if (!hasWholeValue)
            {
                return 0;
            }
        }
        catch (JsonException)
        {
            // The document's reader will report the fault. Cutting after ASCII cannot split a character.
            return utf8.LastIndexOfAnyInRange((byte)0, LastAscii) + 1;
        }

        int valueEnd = (int)reader.BytesConsumed;
        return valueEnd + BlankRestOfLine(utf8[valueEnd..]);
    }

    // The length of the spaces and the line end that follow a value, or 0 if something else does.
    private static int BlankRestOfLine(ReadOnlySpan<byte> rest)
    {
        if (rest.TrimStart(" \t"u8) is [(byte)'\n' or (byte)'\r', ..])
        {
            return LineSplitter.FirstLine(rest);
        }

        return 0;
    }
}
