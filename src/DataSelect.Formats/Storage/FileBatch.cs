namespace DataSelect.Formats;

/// <summary>Staged files that are replaced together: if one fails, those already replaced are put back.</summary>
internal sealed class FileBatch : IDisposable
{
    private readonly List<StagedFile> _files = [];

    public void Add(StagedFile file) => _files.Add(file);

    /// <summary>Replaces the files under the lock on their folders, unless one has changed meanwhile.</summary>
    /// <param name="holdsLock">Whether the caller has taken that lock already.</param>
    /// <param name="findStale">Returns the name of a file that someone else has changed, or null.</param>
    /// <returns>That name, in which case nothing was replaced.</returns>
    public string? Commit(bool holdsLock, Func<string?> findStale)
    {
        IEnumerable<FileTarget> replaced = _files.Where(file => file is not DirectOutput).Select(file => file.Target);
        using DirectoryLock held = DirectoryLock.Take(holdsLock ? [] : replaced);
        if (findStale() is { } stale)
        {
            return stale;
        }

        // One rename cannot be cut in two, but several can.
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
        descriptor.Flush();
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
        string[] losses = [.. _files.Select(file => file.TryUndo()).OfType<string>()];
        if (losses.Length > 0)
        {
            throw new DataFileException($"{cause.Message}; {string.Join("; ", losses)}", path: null, cause);
        }
    }
}
