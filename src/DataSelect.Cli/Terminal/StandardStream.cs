namespace DataSelect.Cli;

/// <summary>The reader at the other end of standard output has gone, so there is nothing left to do.</summary>
internal sealed class ClosedPipeException : Exception;

/// <summary>A standard stream.</summary>
/// <remarks>Off Windows it bypasses the console's streams, which hide a closed pipe and fail on non-blocking input.</remarks>
internal sealed class StandardStream(int descriptor) : Stream
{
    private readonly Stream? _console = OperatingSystem.IsWindows() ? OpenConsole(descriptor) : null;

    private long _bytesRead;
    private bool _hasWritten;

    public Action? BeforeWriting { get; set; }

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => descriptor != 0;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        BeforeWriting?.Invoke();
        _hasWritten = true;
        if (_console is null)
        {
            StandardDescriptors.Write(descriptor, buffer);
        }
        else
        {
            _console.Write(buffer);
        }
    }

    /// <summary>Ends the output, and reports a write that turns out to have failed.</summary>
    public void Finish()
    {
        if (_hasWritten && _console is null)
        {
            StandardDescriptors.CloseOutput(descriptor);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => _console?.Flush();

    public override int Read(Span<byte> buffer)
    {
        int read = _console?.Read(buffer) ?? StandardDescriptors.Read(descriptor, buffer);
        if (_bytesRead < HugePages.LargeInputBytes && (_bytesRead += read) >= HugePages.LargeInputBytes)
        {
            HugePages.Request();
        }

        return read;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static Stream OpenConsole(int descriptor) => descriptor switch
    {
        0 => Console.OpenStandardInput(),
        1 => Console.OpenStandardOutput(),
        _ => Console.OpenStandardError(),
    };
}
