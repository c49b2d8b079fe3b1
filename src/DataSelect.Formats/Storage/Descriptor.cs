using Microsoft.Win32.SafeHandles;

namespace DataSelect.Formats;

/// <summary>
/// An open file or folder. Flushing and closing report their errors; disposing is for a failure, and reports none.
/// </summary>
internal sealed class Descriptor(int number) : IDisposable
{
    private bool _isClosed;

    public int Number => number;

    public static Descriptor Open(string path, int flags) => new(Errno.Check(Posix.Open(path, flags)));

    /// <summary>An unbuffered stream that leaves the descriptor open when it is disposed.</summary>
    public FileStream OpenStream()
    {
        SafeFileHandle handle = new(number, ownsHandle: false);
        return new FileStream(handle, FileAccess.Write, bufferSize: 0);
    }

    /// <summary>Waits until the disk has what was written.</summary>
    public void SyncToDisk()
    {
        // On macOS, fsync leaves the bytes in the drive's own cache.
        const int FullSync = 51; // F_FULLFSYNC
        if (OperatingSystem.IsMacOS() && Posix.Control(number, FullSync) == 0)
        {
            return;
        }

        int result = Posix.Uninterrupted(() => Posix.Sync(number));
        Errno.CheckUnlessUnsupported(result);
    }

    /// <summary>
    /// Closes it and reports any error, since a network file system may hold back a failed write until then.
    /// </summary>
    public void Close()
    {
        // The descriptor is gone whatever close returns, so it is never tried again.
        _isClosed = true;
        int result = Posix.Close(number);
        if (result < 0 && Errno.Last != Errno.Interrupted)
        {
            throw Errno.ToException(Errno.Last);
        }
    }

    public void Dispose()
    {
        if (!_isClosed)
        {
            _isClosed = true;
            _ = Posix.Close(number);
        }
    }
}
