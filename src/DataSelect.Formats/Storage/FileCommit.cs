namespace DataSelect.Formats;

/// <summary>Replaces several files together: all are staged and checked before the first is renamed.</summary>
internal static class FileCommit
{
    /// <summary>Saves each document to its own file. Returns the path of one that someone else changed, in which case none is saved.</summary>
    /// <param name="documents">The documents.</param>
    /// <param name="options">How they are saved.</param>
    /// <param name="holdsLock">Whether the caller has locked their directories already.</param>
    public static string? Save(IReadOnlyList<DataDocument> documents, SaveOptions options, bool holdsLock)
    {
        (DataDocument Document, FileContent Content)[] changed =
        [
            .. documents.Select(document => (document, content: document.Render(options)))
                .Where(each => each.document.Saved?.IsSameAs(each.content) != true || (options.OverwriteChanges && !each.content.IsIn(each.document.Path!))),
        ];
        List<StagedFile> staged = [];
        try
        {
            foreach ((DataDocument document, FileContent content) in changed)
            {
                staged.Add(StagedFile.Edit(document.Path!, content.WriteTo));
            }

            using DirectoryLock held = DirectoryLock.Take(holdsLock ? [] : staged.Select(file => file.Target));
            if (!options.OverwriteChanges && changed.FirstOrDefault(each => !(each.Document.Saved?.IsIn(each.Document.Path!) ?? !File.Exists(each.Document.Path))).Document is { } stale)
            {
                return stale.Path;
            }

            foreach (((DataDocument document, FileContent content), StagedFile file) in changed.Zip(staged))
            {
                file.Commit();
                document.MarkSaved(content, file.Warnings);
            }

            return null;
        }
        finally
        {
            staged.ForEach(file => file.Dispose());
        }
    }
}
