namespace DataSelect.Formats;

/// <summary>Cuts a stream whose records are single lines.</summary>
internal sealed class LineSplitter : IRecordSplitter
{
    public static LineSplitter Instance { get; } = new();

    /// <summary>The length of the first line with its end, or 0. A final CR waits, because an LF may follow it.</summary>
    public static int FirstLine(ReadOnlySpan<byte> utf8) => utf8.IndexOfAny((byte)'\n', (byte)'\r') switch
    {
        < 0 => 0,
        int end when utf8[end] == '\n' => end + 1,
        int end => end + 1 == utf8.Length ? 0 : end + (utf8[end + 1] == '\n' ? 2 : 1),
    };

    public int NextRecord(ReadOnlySpan<byte> utf8) => FirstLine(utf8);
}
