namespace DataSelect.Formats;

/// <summary>Cuts a stream whose records are single lines.</summary>
internal sealed class LineSplitter : IRecordSplitter
{
    public static LineSplitter Instance { get; } = new();

    /// <summary>The length of the first line with its end, or 0 when more input is needed.</summary>
    public static int FirstLine(ReadOnlySpan<byte> utf8)
    {
        int end = utf8.IndexOfAny((byte)'\n', (byte)'\r');
        if (end < 0)
        {
            return 0;
        }

        int next = end + 1;
        if (utf8[end] == '\n')
        {
            return next;
        }

        // A final CR waits, because an LF may follow it.
        if (next == utf8.Length)
        {
            return 0;
        }

        return utf8[next] == '\n' ? next + 1 : next;
    }

    public int NextRecord(ReadOnlySpan<byte> utf8) => FirstLine(utf8);
}
