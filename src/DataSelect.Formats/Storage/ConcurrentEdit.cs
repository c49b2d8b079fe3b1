namespace DataSelect.Formats;

/// <summary>Runs an edit of files that other writers may be editing too, so that all of the edits survive.</summary>
internal static class ConcurrentEdit
{
    /// <summary>Runs the edit without the lock and, if another writer got in between, once more with it.</summary>
    public static void Run(FileTarget[] files, EditAttempt attempt)
    {
        if (TryWithoutLock(files, attempt))
        {
            return;
        }

        using DirectoryLock held = DirectoryLock.Take(files);
        string? stale = attempt(holdsLock: true);
        if (stale is not null)
        {
            throw FileErrors.Changed(stale);
        }
    }

    private static bool TryWithoutLock(FileTarget[] files, EditAttempt attempt)
    {
        FileFacts?[] before = Array.ConvertAll(files, file => file.Inspect());
        try
        {
            string? stale = attempt(holdsLock: false);
            return stale is null;
        }
        catch (DataFormatException) when (Array.TrueForAll(before, facts => facts?.Kind == FileKind.Regular))
        {
            // Another writer that must write in place may be half-way through the file.
            WaitForOtherWriters(files);
            bool areUnchanged = files.Select(file => file.Inspect()).SequenceEqual(before);
            if (areUnchanged)
            {
                throw;
            }

            return false;
        }
    }

    private static void WaitForOtherWriters(FileTarget[] files) => DirectoryLock.Take(files).Dispose();
}
