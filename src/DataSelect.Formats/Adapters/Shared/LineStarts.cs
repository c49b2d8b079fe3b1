namespace DataSelect.Formats;

/// <summary>For the formats that cannot quote the text that starts a line.</summary>
internal static class LineStarts
{
    private const char ByteOrderMark = '\uFEFF';

    public static void WarnOfByteOrderMark(string text, Node value, WriteContext context)
    {
        if (text.StartsWith(ByteOrderMark))
        {
            context.Warn(
                value,
                "this line starts with a byte order mark (U+FEFF),"
                    + " which is dropped when it is read as the first of a file");
        }
    }
}
