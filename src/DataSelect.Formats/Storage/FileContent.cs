namespace DataSelect.Formats;

/// <summary>
/// The bytes of a file: its byte order mark and the rest, which are kept apart so that a large text need not be copied.
/// </summary>
internal readonly record struct FileContent(ReadOnlyMemory<byte> Mark, ReadOnlyMemory<byte> Body)
{
    private const int BufferBytes = 64 * 1024;

    public bool IsSameAs(FileContent other) =>
        Mark.Span.SequenceEqual(other.Mark.Span) && Body.Span.SequenceEqual(other.Body.Span);

    public void WriteTo(Stream stream)
    {
        stream.Write(Mark.Span);
        stream.Write(Body.Span);
    }

    public async Task WriteToAsync(Stream stream, CancellationToken cancellationToken)
    {
        await stream.WriteAsync(Mark, cancellationToken).ConfigureAwait(false);
        await stream.WriteAsync(Body, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Whether the file holds exactly these bytes now.</summary>
    public bool IsIn(FileTarget target)
    {
        if (target.Inspect()?.Size != Mark.Length + Body.Length)
        {
            return false;
        }

        FileContent expected = this;
        return FileErrors.Guard(target.Name, "read", () =>
        {
            using FileStream file = FileOpener.OpenPath(target.Location);
            return ContinuesWith(file, expected.Mark.Span) && ContinuesWith(file, expected.Body.Span);
        });
    }

    /// <summary>Whether the next bytes of the stream are these.</summary>
    public static bool ContinuesWith(Stream stream, ReadOnlySpan<byte> expected)
    {
        byte[] buffer = new byte[Math.Min(expected.Length, BufferBytes)];
        while (!expected.IsEmpty)
        {
            int read = stream.Read(buffer, 0, Math.Min(buffer.Length, expected.Length));
            if (read == 0 || !expected.StartsWith(buffer.AsSpan(0, read)))
            {
                return false;
            }

            expected = expected[read..];
        }

        return true;
    }
}
