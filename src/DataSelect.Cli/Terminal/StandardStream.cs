namespace DataSelect.Cli;

/// <summary>Standard input, output or error.</summary>
/// <remarks>
/// Off Windows it bypasses the console's streams, which hide a closed pipe and fail on non-blocking input.
/// </remarks>
/// <param name="descriptor">Which of the three it is.</param>
/// <param name="standIn">A stream to use in place of the process's own, for a run inside another program.</param>
internal sealed class StandardStream(int descriptor, Stream? standIn = null) : Stream
{
    public const int Input = 0;
    public const int Output = 1;
    public const int Error = 2;

    // Null where the descriptor is used directly.
    private Stream? _stream = standIn ?? OpenOutputOnWindows(descriptor);

    private long _bytesRead;
    private bool _hasWritten;

    public Action? BeforeWriting { get; set; }

    public bool IsTerminal => standIn is null && !IsRedirected;

    public override bool CanRead => descriptor == Input;

    public override bool CanWrite => descriptor != Input;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    private bool IsRedirected => descriptor switch
    {
        Input => Console.IsInputRedirected,
        Output => Console.IsOutputRedirected,
        _ => Console.IsErrorRedirected,
    };

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        BeforeWriting?.Invoke();
        _hasWritten = true;
        if (_stream is null)
        {
            StandardDescriptors.Write(descriptor, buffer);
        }
        else
        {
            _stream.Write(buffer);
        }
    }

    /// <summary>Ends the output, and reports a write that turns out to have failed.</summary>
    public void Finish()
    {
        if (_hasWritten && _stream is null)
        {
            StandardDescriptors.CloseOutput(descriptor);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => _stream?.Flush();

    public override int Read(Span<byte> buffer)
    {
        // Most runs never read standard input, so it is opened only here.
        if (OperatingSystem.IsWindows())
        {
            _stream ??= Console.OpenStandardInput();
        }

        int read = _stream?.Read(buffer) ?? StandardDescriptors.Read(descriptor, buffer);

        // A pipe does not tell its size, so a large input shows only as it arrives.
        bool wasSmall = _bytesRead < HugePages.LargeInputBytes;
        _bytesRead += read;
        if (wasSmall && _bytesRead >= HugePages.LargeInputBytes)
        {
            HugePages.Request();
        }

        return read;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static Stream? OpenOutputOnWindows(int descriptor)
    {
        if (!OperatingSystem.IsWindows())
        {
            return null;
        }

        return descriptor switch
        {
            Output => Console.OpenStandardOutput(),
            Error => Console.OpenStandardError(),
            _ => null,
        };
    }
}
