namespace DataSelect.Formats;

/// <summary>
/// New content for a file. Until <see cref="Commit"/> the file is untouched, and disposing leaves no trace.
/// </summary>
internal abstract class StagedFile(FileTarget target) : IDisposable
{
    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    public FileTarget Target => target;

    /// <summary>What could not be carried over to the new file. It is complete after <see cref="Commit"/>.</summary>
    public List<DataWarning> Warnings { get; } = [];

    /// <summary>Whether committing has changed an entry of the folder, which must then be flushed too.</summary>
    public virtual bool ChangedFolder => false;

    protected abstract Stream Content { get; }

    /// <summary>
    /// Stages a file that was not the input. A device, a pipe or an open descriptor gets its bytes at once.
    /// </summary>
    public static StagedFile Output(FileTarget target, Action<Stream> write) =>
        FileErrors.Guard(target.Name, "write", () => Fill(StartOutput(target), write));

    /// <summary>Stages a file that was also the input.</summary>
    public static StagedFile Edit(FileTarget target, Action<Stream> write) =>
        FileErrors.Guard(target.Name, "write", () => Fill(StartReplacement(target), write));

    /// <summary>Puts the new content in the file's place. If that throws, <see cref="TryUndo"/> must follow.</summary>
    public abstract void Commit();

    /// <summary>
    /// Brings the old file back after a commit, whole or partial. Returns what the user must know if that fails, else
    /// null.
    /// </summary>
    public abstract string? TryUndo();

    public abstract void Dispose();

    /// <summary>Finishes the content once it has all been written.</summary>
    protected abstract void Seal();

    protected static string TemporaryName(string folder) => Path.Join(folder, $".dsel-{Guid.NewGuid():N}.tmp");

    protected void Warn(string reason) => Warnings.Add(new DataWarning(reason, new SourceLocation(Target.Name)));

    private static StagedFile Fill(StagedFile staged, Action<Stream> write)
    {
        try
        {
            write(staged.Content);
            staged.Seal();
            return staged;
        }
        catch
        {
            staged.Dispose();
            throw;
        }
    }

    private static StagedFile StartOutput(FileTarget target) =>
        DirectOutput.TryOpen(target) ?? StartReplacement(target);

    private static StagedFile StartReplacement(FileTarget target)
    {
        FileFacts? old = target.Inspect();
        if (old is not null)
        {
            RequireReplaceable(target, old);
        }

        if (OperatingSystem.IsWindows())
        {
            return new WindowsReplacement(target, exists: old is not null);
        }

        RequireWritable(target);
        if (target.EndsInLink)
        {
            return new InPlaceWrite(target);
        }

        StagedFile? renamed = RenamedFile.TryCreate(target, old);
        return renamed ?? new InPlaceWrite(target);
    }

    private static void RequireReplaceable(FileTarget target, FileFacts facts)
    {
        if (facts.Kind == FileKind.Folder)
        {
            throw new DataFileException(FileErrors.IsFolder, target.Name);
        }

        if (facts.Kind == FileKind.Special)
        {
            throw new DataFileException(
                "this is a pipe or a device, which cannot be edited in place; -o names the output",
                target.Name);
        }

        if (IsReadOnly(target, facts))
        {
            throw new DataFileException("the file is read-only", target.Name);
        }
    }

    private static bool IsReadOnly(FileTarget target, FileFacts facts)
    {
        if (OperatingSystem.IsWindows())
        {
            return new FileInfo(target.Location).IsReadOnly;
        }

        return (facts.Mode & AnyWrite) == 0;
    }

    // A rename would get past the file's own permissions, so they are tried first.
    private static void RequireWritable(FileTarget target)
    {
        int descriptor = Posix.Open(target.Location, Posix.WriteOnly);
        if (descriptor >= 0)
        {
            _ = Posix.Close(descriptor);
            return;
        }

        bool isToBeCreated = Errno.Last == Errno.NoEntry && !target.EndsInLink;
        if (!isToBeCreated)
        {
            throw Errno.ToException(Errno.Last);
        }
    }
}
