using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace DataSelect.Cli;

/// <summary>The reader at the other end of standard output has gone, so there is nothing left to do.</summary>
internal sealed class ClosedPipeException : Exception;

/// <summary>Writes straight to a file descriptor. The console's stream hides a closed pipe, so an endless input would never stop.</summary>
[UnsupportedOSPlatform("windows")]
internal sealed partial class UnixOutput(int descriptor) : OneWayStream
{
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;

    public override bool CanWrite => true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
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

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);
}
