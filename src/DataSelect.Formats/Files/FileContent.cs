namespace DataSelect.Formats;

/// <summary>The bytes of a file: its mark and the rest, which are kept apart so that a large text need not be copied.</summary>
internal readonly record struct FileContent(ReadOnlyMemory<byte> Mark, ReadOnlyMemory<byte> Body)
{
    public bool IsSameAs(FileContent other) => Mark.Span.SequenceEqual(other.Mark.Span) && Body.Span.SequenceEqual(other.Body.Span);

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
    public bool IsIn(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using FileStream file = InputBytes.Open(path);
        byte[] buffer = new byte[64 * 1024];
        bool Continues(ReadOnlyMemory<byte> expected)
        {
            for (int read; !expected.IsEmpty; expected = expected[read..])
            {
                read = file.Read(buffer, 0, Math.Min(buffer.Length, expected.Length));
                if (read == 0 || !expected.Span.StartsWith(buffer.AsSpan(0, read)))
                {
                    return false;
                }
            }

            return true;
        }

        return file.Length == Mark.Length + Body.Length && Continues(Mark) && Continues(Body);
    }
}
