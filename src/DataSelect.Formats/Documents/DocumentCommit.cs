namespace DataSelect.Formats;

/// <summary>Saves several documents together: all are staged and checked before the first file is replaced.</summary>
internal static class DocumentCommit
{
    /// <summary>Saves each document to its own file. Returns the path of one that someone else changed, in which case none is saved.</summary>
    /// <param name="documents">Documents that came from files.</param>
    /// <param name="options">How they are saved.</param>
    /// <param name="holdsLock">Whether the caller has locked their folders already.</param>
    public static string? Save(IReadOnlyList<DataDocument> documents, SaveOptions options, bool holdsLock)
    {
        FileContent[] contents = [.. documents.Select(document => document.Render(options))];
        List<Pending> changes = [];
        using FileBatch batch = new();
        foreach ((DataDocument document, FileContent content) in documents.Zip(contents))
        {
            if (NeedsWriting(document, content, options))
            {
                StagedFile file = StagedFile.Edit(document.Target!, content.WriteTo);
                batch.Add(file);
                changes.Add(new Pending(document, content, file));
            }
        }

        string? FindStale() => options.OverwriteChanges ? null : changes.Find(change => IsStale(change.Document))?.Document.Path;
        if (batch.Commit(holdsLock, FindStale) is { } stale)
        {
            return stale;
        }

        foreach (Pending change in changes)
        {
            change.Document.MarkSaved(change.Content, change.File.Warnings);
        }

        return null;
    }

    private static bool NeedsWriting(DataDocument document, FileContent content, SaveOptions options)
    {
        if (document.Saved?.IsSameAs(content) != true)
        {
            return true;
        }

        return options.OverwriteChanges && !content.IsIn(document.Target!);
    }

    private static bool IsStale(DataDocument document) =>
        document.Saved is { } saved ? !saved.IsIn(document.Target!) : document.Target!.Inspect() is not null;

    private sealed record Pending(DataDocument Document, FileContent Content, StagedFile File);
}
