namespace DataSelect.Formats;

/// <summary>Edits the records of some files, and replaces the files together.</summary>
/// <remarks>
/// The files may be too long to keep for comparison, so another writer's change is told by size, time and inode.
/// </remarks>
internal sealed class StreamCommit(
    FileTarget[] targets, Func<Node, Node?> edit, LoadOptions? load, WriteOptions? style)
{
    private readonly List<DataWarning> _warnings = [];

    /// <summary>Returns the warnings.</summary>
    public List<DataWarning> Run()
    {
        ConcurrentEdit.Run(targets, Attempt);
        return _warnings;
    }

    private static string? FindStale(List<Pending> changes)
    {
        Pending? stale = changes.Find(change => change.File.Target.Inspect() != change.Before);
        return stale?.File.Target.Name;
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

        string? stale = batch.Commit(holdsLock, () => FindStale(changes));
        _warnings.AddRange(changes.SelectMany(change => change.File.Warnings));
        return stale;
    }

    // Null when no record changes.
    private StagedFile? Stage(FileTarget target)
    {
        using RecordReader input = RecordReader.Open(target, load);
        bool changed = false;
        StagedFile file = StagedFile.Edit(target, output =>
        {
            changed = input.Edit(edit, output, style);
        });

        _warnings.AddRange(input.Warnings);
        if (changed)
        {
            return file;
        }

        file.Dispose();
        return null;
    }

    private sealed record Pending(StagedFile File, FileFacts? Before);
}
