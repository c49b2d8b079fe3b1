namespace DataSelect.Formats;

/// <summary>Staged files that are replaced together: if one fails, those already replaced are put back.</summary>
internal sealed class FileBatch : IDisposable
{
    private readonly List<StagedFile> _files = [];

    /// <summary>Creates or replaces a single file, whatever it holds. Returns what could not be kept of it.</summary>
    public static IReadOnlyList<DataWarning> ReplaceOne(FileTarget target, Action<Stream> write)
    {
        using FileBatch batch = new();
        StagedFile staged = StagedFile.Output(target, write);
        batch.Add(staged);
        batch.Commit(holdsLock: false, findStale: () => null);
        return staged.Warnings;
    }

    public void Add(StagedFile file) => _files.Add(file);

    /// <summary>Replaces the files under the lock on their folders, unless one has changed meanwhile.</summary>
    /// <param name="holdsLock">Whether the caller has taken that lock already.</param>
    /// <param name="findStale">Returns the name of a file that someone else has changed, or null.</param>
    /// <returns>That name, in which case nothing was replaced.</returns>
    public string? Commit(bool holdsLock, Func<string?> findStale)
    {
        using DirectoryLock? held = holdsLock ? null : LockFolders();
        if (findStale() is { } stale)
        {
            return stale;
        }

        // A signal cannot cut one rename in two, but it can come between several.
        using SignalDelay? delay = _files.Count > 1 ? new SignalDelay() : null;
        try
        {
            ReplaceAll();
            return null;
        }
        catch (Exception error)
        {
            UndoAll(error);
            throw;
        }
        finally
        {
            // The backups go while the lock is still held.
            Dispose();
        }
    }

    public void Dispose()
    {
        foreach (StagedFile file in _files)
        {
            file.Dispose();
        }

        _files.Clear();
    }

    // Until its folder is flushed, a rename can be lost to a power cut.
    private static void FlushFolder(string folder)
    {
        int number = Posix.Open(folder, Posix.ReadOnly);
        if (number < 0 && Errno.Last == Errno.AccessDenied)
        {
            // A folder that may be written but not read cannot be flushed.
            return;
        }

        using Descriptor descriptor = new(Errno.Check(number));
        descriptor.SyncToDisk();
    }

    private DirectoryLock LockFolders()
    {
        IEnumerable<StagedFile> replaced = _files.Where(file => file is not DirectOutput);
        return DirectoryLock.Take(replaced.Select(file => file.Target));
    }

    private void ReplaceAll()
    {
        foreach (StagedFile file in _files)
        {
            FileErrors.Guard(file.Target.Name, "write", file.Commit);
        }

        foreach (StagedFile file in _files.Where(file => file.ChangedFolder).DistinctBy(file => file.Target.Folder))
        {
            FileErrors.Guard(file.Target.Name, "flush the folder", () => FlushFolder(file.Target.Folder));
        }
    }

    private void UndoAll(Exception cause)
    {
        List<string> losses = [];
        foreach (StagedFile file in _files)
        {
            string? loss = file.TryUndo();
            if (loss is not null)
            {
                losses.Add(loss);
            }
        }

        if (losses.Count > 0)
        {
            throw new DataFileException($"{cause.Message}; {string.Join("; ", losses)}", path: null, cause);
        }
    }
}
