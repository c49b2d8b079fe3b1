namespace DataSelect.Formats;

/// <summary>Edits files that are too long to keep for comparison, and so are told from their successors by size, time and inode.</summary>
internal sealed class StreamCommit(FileTarget[] targets, Func<Node, Node?> edit, LoadOptions? load, WriteOptions? style)
{
    private readonly List<DataWarning> _warnings = [];

    /// <summary>Returns the warnings.</summary>
    public List<DataWarning> Run()
    {
        DirectoryLock.RetryLocked(targets, Attempt);
        return _warnings;
    }

    private string? Attempt(bool holdsLock)
    {
        _warnings.Clear();
        List<Pending> changes = [];
        using FileBatch batch = new();
        foreach (FileTarget target in targets)
        {
            FileFacts? before = target.Inspect();
            if (Stage(target) is { } file)
            {
                batch.Add(file);
                changes.Add(new Pending(file, before));
            }
        }

        string? stale = batch.Commit(holdsLock, () => changes.Find(change => change.IsStale)?.File.Target.Name);
        _warnings.AddRange(changes.SelectMany(change => change.File.Warnings));
        return stale;
    }

    // Null when no record changes.
    private StagedFile? Stage(FileTarget target)
    {
        using RecordReader input = RecordReader.Open(target, load);
        bool changed = false;
        StagedFile file = StagedFile.Edit(target, output => changed = input.Edit(edit, output, style));
        _warnings.AddRange(input.Warnings);
        if (changed)
        {
            return file;
        }

        file.Dispose();
        return null;
    }

    private sealed record Pending(StagedFile File, FileFacts? Before)
    {
        public bool IsStale => File.Target.Inspect() != Before;
    }
}
