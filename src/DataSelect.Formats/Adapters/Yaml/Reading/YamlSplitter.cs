namespace DataSelect.Formats;

/// <summary>Cuts a YAML stream at its document markers, which no scalar may contain.</summary>
internal sealed class YamlSplitter : IRecordSplitter
{
    public int NextRecord(ReadOnlySpan<byte> utf8)
    {
        bool hasContent = false;
        int start = 0;
        while (true)
        {
            int length = LineSplitter.FirstLine(utf8[start..]);
            if (length == 0)
            {
                return 0;
            }

            ReadOnlySpan<byte> line = utf8.Slice(start, length);
            if (hasContent && StartsWithMarker(line, "---"u8))
            {
                return start;
            }

            if (hasContent && StartsWithMarker(line, "..."u8))
            {
                return start + length;
            }

            hasContent |= IsContent(line);
            start += length;
        }
    }

    // A line includes its line end, so something always follows the marker.
    private static bool StartsWithMarker(ReadOnlySpan<byte> line, ReadOnlySpan<byte> marker) =>
        line.StartsWith(marker) && (char)line[marker.Length] is ' ' or '\t' or '\n' or '\r';

    // Directives, comments and blank lines do not make a document.
    private static bool IsContent(ReadOnlySpan<byte> line)
    {
        char first = (char)line.TrimStart(" \t"u8)[0];
        return line[0] != '%' && first is not ('#' or '\n' or '\r');
    }
}
