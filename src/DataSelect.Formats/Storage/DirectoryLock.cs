using System.Security.Cryptography;
using System.Text;

namespace DataSelect.Formats;

/// <summary>Keeps other DataSelect writers, in any process, out of some directories.</summary>
/// <remarks>
/// The directory is locked, not the file, because a rename puts another file in its place. That also leaves no lock
/// file behind, never blocks a reader, and lets a script hold <c>flock FILE</c> around us.
/// </remarks>
internal sealed class DirectoryLock : IDisposable
{
    private const int FirstPauseMilliseconds = 1;
    private const int LongestPauseMilliseconds = 25;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private readonly List<Action> _releases = [];

    private DirectoryLock()
    {
    }

    /// <summary>Locks the folders of these files, always in one order so that two writers cannot deadlock.</summary>
    public static DirectoryLock Take(IEnumerable<FileTarget> files)
    {
        DirectoryLock held = new();
        try
        {
            foreach (FileTarget file in files.DistinctBy(FolderKey).OrderBy(FolderKey, StringComparer.Ordinal))
            {
                if (OperatingSystem.IsWindows())
                {
                    held.TakeMutex(file.Folder);
                }
                else
                {
                    held.TakeFlock(file.Folder);
                }
            }

            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        foreach (Action release in _releases)
        {
            release();
        }

        _releases.Clear();
    }

    // One folder can have several paths, as when it is mounted twice.
    private static string FolderKey(FileTarget file)
    {
        FileIdentity identity = file.FolderIdentity;
        if (!identity.IsKnown)
        {
            return file.Folder;
        }

        return $"{identity.Device}:{identity.Inode}";
    }

    /// <summary>Returns false if another program keeps the lock for too long.</summary>
    private static bool WaitForFlock(int descriptor)
    {
        long deadline = Environment.TickCount64 + (long)LongestWait.TotalMilliseconds;
        int pause = FirstPauseMilliseconds;
        while (true)
        {
            int result = Posix.Flock(descriptor, Posix.LockExclusiveOrFail);
            bool isHeldByAnother = result != 0 && Errno.Last == Errno.WouldBlock;
            if (!isHeldByAnother)
            {
                return true;
            }

            if (Environment.TickCount64 > deadline)
            {
                return false;
            }

            Thread.Sleep(pause);
            pause = Math.Min(pause * 2, LongestPauseMilliseconds);
        }
    }

    private static string MutexName(string directory)
    {
        byte[] path = Encoding.UTF8.GetBytes(directory.ToUpperInvariant());
        return "DataSelect-" + Convert.ToHexString(SHA256.HashData(path));
    }

    private static DataFileException Busy(string directory) =>
        new("another program has kept this directory locked for two minutes", directory);

    // A directory that cannot be opened or locked at all is no error: the check for changes just before the rename
    // still stands.
    private void TakeFlock(string directory)
    {
        int descriptor = Posix.Open(directory, Posix.ReadOnly);
        if (descriptor < 0)
        {
            return;
        }

        if (!WaitForFlock(descriptor))
        {
            _ = Posix.Close(descriptor);
            throw Busy(directory);
        }

        _releases.Add(() =>
        {
            _ = Posix.Flock(descriptor, Posix.Unlock);
            _ = Posix.Close(descriptor);
        });
    }

    private void TakeMutex(string directory)
    {
        Mutex mutex = new(initiallyOwned: false, MutexName(directory));
        try
        {
            if (!mutex.WaitOne(LongestWait))
            {
                mutex.Dispose();
                throw Busy(directory);
            }
        }
        catch (AbandonedMutexException)
        {
            // Its holder died, which leaves the old file or the new one. The lock has passed to us.
        }

        _releases.Add(() =>
        {
            mutex.ReleaseMutex();
            mutex.Dispose();
        });
    }
}
