using System.Runtime.InteropServices;

namespace DataSelect.Formats;

/// <summary>The error numbers of Linux and macOS that decide what happens next.</summary>
internal static class Errno
{
    public const int NotPermitted = 1;
    public const int NoEntry = 2;
    public const int Interrupted = 4;
    public const int AccessDenied = 13;
    public const int Busy = 16;
    public const int CrossDevice = 18;
    public const int IsDirectory = 21;
    public const int Invalid = 22;
    public const int ReadOnlyFileSystem = 30;

    /// <summary>The error of the last call on this thread.</summary>
    public static int Last => Marshal.GetLastPInvokeError();

    /// <summary>EAGAIN.</summary>
    public static int WouldBlock => Posix.ByPlatform(linux: 11, macOS: 35);

    /// <summary>ENOSYS.</summary>
    public static int NotImplemented => Posix.ByPlatform(linux: 38, macOS: 78);

    /// <summary>ENOTSUP.</summary>
    public static int NotSupported => Posix.ByPlatform(linux: 95, macOS: 45);

    /// <summary>Whether the error only says that this kind of file or file system has no such operation.</summary>
    public static bool MeansUnsupported(int error) =>
        error == Invalid || error == NotSupported || error == NotImplemented;

    /// <summary>Returns the result of a call, or throws its error.</summary>
    public static int Check(int result)
    {
        if (result < 0)
        {
            throw ToException(Last);
        }

        return result;
    }

    /// <summary>Throws the error of a call, unless the file or its file system just has no such operation.</summary>
    public static void CheckUnlessUnsupported(int result)
    {
        if (result < 0 && !MeansUnsupported(Last))
        {
            throw ToException(Last);
        }
    }

    /// <summary>
    /// The exception that the framework would throw, since callers look at the cause of a
    /// <see cref="DataFileException"/>.
    /// </summary>
    public static Exception ToException(int error)
    {
        string message = Marshal.GetPInvokeErrorMessage(error);
        return error switch
        {
            NoEntry => new FileNotFoundException(message),
            NotPermitted or AccessDenied => new UnauthorizedAccessException(message),
            _ => new IOException(message, error),
        };
    }
}
