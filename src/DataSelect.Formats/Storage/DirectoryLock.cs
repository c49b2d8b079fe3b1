using System.Runtime.InteropServices;
using System.Runtime.Versioning;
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

    /// <summary>Locks the directories of these resolved paths, always in one order so that two writers cannot deadlock.</summary>
    public static DirectoryLock Take(IEnumerable<string> files)
    {
        DirectoryLock held = new();
        try
        {
            foreach (string directory in files.Select(file => Path.GetDirectoryName(file) ?? file).Distinct().Order(StringComparer.Ordinal))
            {
                held._releases.Add(OperatingSystem.IsWindows() ? TakeMutex(directory) : TakeFlock(directory));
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
    public static void RetryLocked(string[] files, Func<bool, string?> attempt)
    {
        if (attempt(false) is null)
        {
            return;
        }

        using DirectoryLock held = Take(files.Select(StagedFile.Resolve));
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

    // Where the directory cannot be locked at all, the check for changes just before the rename still stands.
    [UnsupportedOSPlatform("windows")]
    private static Action TakeFlock(string directory)
    {
        int descriptor = Posix.Open(directory, Posix.ReadOnlyNotInherited);
        long deadline = Environment.TickCount64 + (long)Patience.TotalMilliseconds;
        for (int pause = 1; descriptor >= 0 && Posix.Flock(descriptor, Posix.LockExclusiveOrFail) != 0 && Marshal.GetLastPInvokeError() == Posix.WouldBlock; pause = Math.Min(pause * 2, 25))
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
