namespace DataSelect.Formats;

/// <summary>Cuts a YAML stream at its document markers, which no scalar may contain.</summary>
internal sealed class YamlSplitter : IRecordSplitter
{
    public int NextRecord(ReadOnlySpan<byte> utf8)
    {
        bool hasContent = false;
        for (int start = 0, length; (length = LineSplitter.FirstLine(utf8[start..])) > 0; start += length)
        {
            ReadOnlySpan<byte> line = utf8.Slice(start, length);
            bool isMarker = line is [_, _, _, (byte)' ' or (byte)'\t' or (byte)'\n' or (byte)'\r', ..];
            if (hasContent && isMarker && (line.StartsWith("---"u8) || line.StartsWith("..."u8)))
            {
                return line[0] == '-' ? start : start + length;
            }

            hasContent |= line[0] != '%' && line.TrimStart(" \t"u8)[0] is not ((byte)'#' or (byte)'\n' or (byte)'\r');
        }

        return 0;
    }
}
