using System.Runtime.InteropServices;

namespace DataSelect.Cli;

/// <summary>The system calls on standard input, output and error, for every platform but Windows.</summary>
internal static partial class StandardDescriptors
{
    private const int Interrupted = 4;
    private const int BadDescriptor = 9;
    private const int BrokenPipe = 32;
    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMacOS = 35;
    private const short Readable = 1; // POLLIN
    private const short Writable = 4; // POLLOUT

    private static int WouldBlock => OperatingSystem.IsLinux() ? WouldBlockOnLinux : WouldBlockOnMacOS;

    /// <summary>Fills those that were closed.</summary>
    /// <remarks>A file opened later would take the number, and get the messages or the output.</remarks>
    public static void ReserveClosed()
    {
        const int GetFlags = 1; // F_GETFD
        const int ReadOnly = 0; // O_RDONLY
        const int WriteOnly = 1; // O_WRONLY
        for (int descriptor = StandardStream.Input; descriptor <= StandardStream.Error; descriptor++)
        {
            // It is opened the wrong way round, so that using it is still an error.
            if (Control(descriptor, GetFlags) < 0)
            {
                _ = Open("/dev/null\0"u8, descriptor == StandardStream.Input ? WriteOnly : ReadOnly);
            }
        }
    }

    /// <summary>Makes a write past <c>ulimit -f</c> an error that we can clean up after, not a fatal signal.</summary>
    public static void IgnoreFileSizeSignal()
    {
        const int FileSizeExceeded = 25; // SIGXFSZ
        const nint Ignore = 1; // SIG_IGN
        _ = Signal(FileSizeExceeded, Ignore);
    }

    public static int Read(int descriptor, Span<byte> buffer)
    {
        while (true)
        {
            nint read = Read(descriptor, buffer, buffer.Length);
            if (read >= 0)
            {
                return (int)read;
            }

            int error = Marshal.GetLastPInvokeError();
            if (!MayTryAgain(error, descriptor, Readable))
            {
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
            }
        }
    }

    public static void Write(int descriptor, ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint written = Write(descriptor, buffer, buffer.Length);
            if (written >= 0)
            {
                buffer = buffer[(int)written..];
                continue;
            }

            int error = Marshal.GetLastPInvokeError();
            if (error == BrokenPipe)
            {
                throw new ClosedPipeException();
            }

            if (!MayTryAgain(error, descriptor, Writable))
            {
                throw CannotWrite(error);
            }
        }
    }

    /// <summary>A network file system may report a failed write only now.</summary>
    public static void CloseOutput(int descriptor)
    {
        if (Close(descriptor) == 0)
        {
            return;
        }

        int error = Marshal.GetLastPInvokeError();
        if (error is not (Interrupted or BadDescriptor))
        {
            throw CannotWrite(error);
        }
    }

    private static IOException CannotWrite(int error) =>
        new($"cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}");

    // The parent may have left the descriptor non-blocking. It shares that mode, so we wait instead of changing it.
    private static bool MayTryAgain(int error, int descriptor, short wanted)
    {
        if (error != WouldBlock)
        {
            return error == Interrupted;
        }

        PollRequest request = new(descriptor, wanted);
        _ = Poll(ref request, count: 1, Timeout.Infinite);
        return true;
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint Read(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "close", SetLastError = true)]
    private static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "open")]
    private static partial int Open(ReadOnlySpan<byte> path, int flags);

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint Signal(int signal, nint handler);

    /// <summary>C's <c>struct pollfd</c>.</summary>
    private record struct PollRequest(int Descriptor, short Wanted, short Ready = 0);
}
