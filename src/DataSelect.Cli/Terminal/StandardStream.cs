using System.Runtime.InteropServices;

namespace DataSelect.Cli;

/// <summary>The reader at the other end of standard output has gone, so there is nothing left to do.</summary>
internal sealed class ClosedPipeException : Exception;

/// <summary>A standard stream. Off Windows, output bypasses the console's stream, which hides a closed pipe, so that an endless input would never stop.</summary>
internal sealed partial class StandardStream(int descriptor) : Stream
{
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;

    private readonly Stream? _console = descriptor == 0 ? Console.OpenStandardInput()
        : !OperatingSystem.IsWindows() ? null
        : descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError();

    private long _bytesRead;

    public Action? BeforeWriting { get; set; }

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => descriptor != 0;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        BeforeWriting?.Invoke();
        _console?.Write(buffer);
        while (_console is null && !buffer.IsEmpty)
        {
            nint written = Write(descriptor, buffer, buffer.Length);
            int error = written < 0 ? Marshal.GetLastPInvokeError() : 0;
            if (error == (OperatingSystem.IsLinux() ? 11 : 35))
            {
                // EAGAIN: the parent left the pipe non-blocking, and it is full.
                Thread.Sleep(1);
            }
            else if (error is not (0 or Interrupted))
            {
                throw error == BrokenPipe ? new ClosedPipeException() : new IOException($"cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}");
            }

            buffer = buffer[Math.Max(0, (int)written)..];
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => _console?.Flush();

    public override int Read(Span<byte> buffer)
    {
        int read = _console!.Read(buffer);
        if (_bytesRead < HugePages.LargeInputBytes && (_bytesRead += read) >= HugePages.LargeInputBytes)
        {
            HugePages.Request();
        }

        return read;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);
}
