namespace DataSelect.Formats;

/// <summary>Replaces files that are too long to keep for comparison, and so are told from their successors by a stamp.</summary>
internal static class StreamCommit
{
    public static List<DataWarning> Edit(string[] paths, Func<Node, Node?> edit, LoadOptions? load, WriteOptions? style)
    {
        List<DataWarning> warnings = [];
        string? Attempt(bool holdsLock)
        {
            List<(string Path, Stamp Stamp, StagedFile File)> staged = [];
            warnings.Clear();
            try
            {
                foreach (string path in paths)
                {
                    Stamp stamp = Stamp.Of(path);
                    using RecordReader input = RecordReader.Open(path, load);
                    bool changed = false;
                    StagedFile file = StagedFile.Edit(path, output => changed = input.Edit(edit, output, style));
                    warnings.AddRange(input.Warnings.Concat(changed ? file.Warnings : []));
                    if (changed)
                    {
                        staged.Add((path, stamp, file));
                    }
                    else
                    {
                        file.Dispose();
                    }
                }

                using DirectoryLock held = DirectoryLock.Take(holdsLock ? [] : staged.Select(each => each.File.Target));
                string? stale = staged.Find(each => Stamp.Of(each.Path) != each.Stamp).Path;
                staged.FindAll(_ => stale is null).ForEach(each => each.File.Commit());
                return stale;
            }
            finally
            {
                staged.ForEach(each => each.File.Dispose());
            }
        }

        DirectoryLock.RetryLocked(paths, Attempt);
        return warnings;
    }

    private readonly record struct Stamp(long Length, DateTime Written, ulong Inode)
    {
        public static Stamp Of(string path) => new FileInfo(StagedFile.Resolve(path)) is { Exists: true } file
            ? new(file.Length, file.LastWriteTimeUtc, OperatingSystem.IsWindows() ? 0 : Posix.Inspect(path)?.Inode ?? 0)
            : default;
    }
}
