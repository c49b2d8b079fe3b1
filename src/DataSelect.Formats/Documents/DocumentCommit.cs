namespace DataSelect.Formats;

/// <summary>Saves several documents together: all are staged and checked before the first file is replaced.</summary>
internal static class DocumentCommit
{
    /// <summary>
    /// Loads, edits and saves some files, and starts over under a lock if another writer gets in between.
    /// </summary>
    public static DataDocument[] Edit(
        FileTarget[] targets, Action<DataDocument> edit, LoadOptions? load, SaveOptions save)
    {
        DataDocument[] documents = [];
        ConcurrentEdit.Run(targets, holdsLock =>
        {
            documents = [.. targets.Select(target => DocumentLoader.FromFile(target, load))];
            foreach (DataDocument document in documents)
            {
                edit(document);
            }

            return Save([.. documents.Select(document => document.File)], save, holdsLock);
        });
        return documents;
    }

    /// <summary>Saves each document to its own file.</summary>
    /// <param name="files">They must all have a target.</param>
    /// <param name="options">Apply to every file.</param>
    /// <param name="holdsLock">Whether the caller has locked their folders already.</param>
    /// <returns>The path of a file that someone else changed, in which case none is saved; otherwise null.</returns>
    public static string? Save(IReadOnlyList<DocumentFile> files, SaveOptions options, bool holdsLock)
    {
        FileContent[] contents = [.. files.Select(file => file.Render(options))];

        List<Pending> changes = [];
        using FileBatch batch = new();
        foreach ((DocumentFile file, FileContent content) in files.Zip(contents))
        {
            if (NeedsWriting(file, content, options))
            {
                StagedFile staged = StagedFile.Edit(file.Target!, content.WriteTo);
                batch.Add(staged);
                changes.Add(new Pending(file, content, staged));
            }
        }

        string? stale = batch.Commit(holdsLock, () => FindStale(changes, options));
        if (stale is not null)
        {
            return stale;
        }

        foreach (Pending change in changes)
        {
            change.File.MarkSaved(change.Content, change.Staged.Warnings);
        }

        return null;
    }

    private static bool NeedsWriting(DocumentFile file, FileContent content, SaveOptions options)
    {
        bool isAsSaved = file.Saved is { } saved && saved.IsSameAs(content);
        if (!isAsSaved)
        {
            return true;
        }

        // The document has not changed, but someone else's change may have to be overwritten.
        return options.OverwriteChanges && !content.IsIn(file.Target!);
    }

    private static string? FindStale(List<Pending> changes, SaveOptions options)
    {
        if (options.OverwriteChanges)
        {
            return null;
        }

        Pending? stale = changes.Find(change => IsStale(change.File));
        return stale?.Staged.Target.Name;
    }

    private static bool IsStale(DocumentFile file)
    {
        FileTarget target = file.Target!;
        if (file.Saved is { } saved)
        {
            return !saved.IsIn(target);
        }

        // There was no file, so someone else has made any that is there.
        return target.Inspect() is not null;
    }

    private sealed record Pending(DocumentFile File, FileContent Content, StagedFile Staged);
}
