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
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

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
                held._releases.Add(OperatingSystem.IsWindows() ? TakeMutex(file.Folder) : TakeFlock(file.Folder));
            }

            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    /// <summary>Runs an edit without the lock and, if another writer got in between, once more with it.</summary>
    /// <param name="files">The files that are edited.</param>
    /// <param name="attempt">Is told whether the lock is held. Returns the path of a file that changed under it, or null.</param>
    public static void RetryLocked(FileTarget[] files, Func<bool, string?> attempt)
    {
        FileFacts?[] before = Array.ConvertAll(files, file => file.Inspect());
        try
        {
            if (attempt(false) is null)
            {
                return;
            }
        }
        catch (DataFormatException) when (Array.TrueForAll(before, facts => facts?.Kind == FileKind.Regular))
        {
            // Another writer that must write in place may be half-way through the file.
            Take(files).Dispose();
            if (files.Select(file => file.Inspect()).SequenceEqual(before))
            {
                throw;
            }
        }

        using DirectoryLock held = Take(files);
        if (attempt(true) is { } stale)
        {
            throw FileErrors.Changed(stale);
        }
    }

    public void Dispose()
    {
        _releases.ForEach(release => release());
        _releases.Clear();
    }

    // One folder can have several paths, as when it is mounted twice.
    private static string FolderKey(FileTarget file) =>
        file.FolderIdentity == default ? file.Folder : $"{file.FolderIdentity.Device}:{file.FolderIdentity.Inode}";

    // Where the directory cannot be locked at all, the check for changes just before the rename still stands.
    private static Action TakeFlock(string directory)
    {
        int descriptor = Posix.Open(directory, Posix.ReadOnly);
        long deadline = Environment.TickCount64 + (long)Patience.TotalMilliseconds;
        for (int pause = 1; descriptor >= 0 && Posix.Flock(descriptor, Posix.LockExclusiveOrFail) != 0 && Errno.Last == Errno.WouldBlock; pause = Math.Min(pause * 2, 25))
        {
            if (Environment.TickCount64 > deadline)
            {
                _ = Posix.Close(descriptor);
                throw Busy(directory);
            }

            Thread.Sleep(pause);
        }

        return () => _ = descriptor < 0 ? 0 : Posix.Flock(descriptor, Posix.Unlock) + Posix.Close(descriptor);
    }

    private static Action TakeMutex(string directory)
    {
        Mutex mutex = new(false, "DataSelect-" + Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(directory.ToUpperInvariant()))));
        try
        {
            if (!mutex.WaitOne(Patience))
            {
                mutex.Dispose();
                throw Busy(directory);
            }
        }
        catch (AbandonedMutexException)
        {
            // Its holder died, which leaves the old file or the new one; the lock is now ours.
        }

        return () =>
        {
            mutex.ReleaseMutex();
            mutex.Dispose();
        };
    }

    private static DataFileException Busy(string directory) => new("another program has kept this directory locked for two minutes", directory);
}
