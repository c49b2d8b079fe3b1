namespace DataSelect.Formats;

/// <summary>
/// Replaces a file atomically: the new content is written beside it, flushed to disk, and renamed over it.
/// </summary>
internal sealed class RenamedFile : StagedFile
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode Everyone = OwnerOnly
        | UnixFileMode.GroupRead | UnixFileMode.GroupWrite
        | UnixFileMode.OtherRead | UnixFileMode.OtherWrite;

    private readonly FileFacts? _old;
    private readonly string _temporary;
    private readonly Descriptor _file;
    private bool _ownsOld;
    private bool _isRenamed;

    // A second name for the old file, so that it can be put back until the whole commit has succeeded.
    private string? _backup;
    private InPlaceWrite? _fallback;

    private RenamedFile(FileTarget target, FileFacts? old, string temporary, Descriptor file)
        : base(target)
    {
        _old = old;
        _temporary = temporary;
        _file = file;
    }

    public override bool ChangedFolder => _isRenamed;

    protected override Stream Content => field ??= _file.OpenStream();

    /// <summary>Null when the file exists, but its folder takes no new one.</summary>
    public static RenamedFile? TryCreate(FileTarget target, FileFacts? old)
    {
        // The file may hold secrets, so nobody else can open the copy before it has the file's own mode.
        UnixFileMode mode = old is null ? Everyone : OwnerOnly;
        string temporary = TemporaryName(target.Folder);
        int descriptor = Posix.Create(temporary, mode);
        if (descriptor >= 0)
        {
            return new RenamedFile(target, old, temporary, new Descriptor(descriptor));
        }

        int error = Errno.Last;
        bool folderRefuses = error is Errno.AccessDenied or Errno.NotPermitted or Errno.ReadOnlyFileSystem;
        if (old is not null && folderRefuses)
        {
            return null;
        }

        if (error == Errno.NoEntry)
        {
            throw new DirectoryNotFoundException();
        }

        throw Errno.ToException(error);
    }

    public override void Commit()
    {
        // The links are counted under the folder's lock, where no other writer's backup is among them.
        bool hasOtherLinks = Target.Inspect()?.Links > 1;
        KeepBackup();
        if (Posix.Rename(_temporary, Target.Location) == 0)
        {
            _isRenamed = true;
            if (hasOtherLinks)
            {
                Warn("the file has other hard links, which keep the old content");
            }

            return;
        }

        int error = Errno.Last;
        if (_old is null || !MeansNoRenameCanWork(error))
        {
            throw Errno.ToException(error);
        }

        WriteInPlace();
    }

    public override string? TryUndo()
    {
        if (!_isRenamed)
        {
            return _fallback?.TryUndo();
        }

        if (_old is null)
        {
            return TryRemoveNewFile();
        }

        return TryRestoreBackup();
    }

    public override void Dispose()
    {
        _file.Dispose();
        _fallback?.Dispose();
        if (!_isRenamed)
        {
            _ = Posix.Unlink(_temporary);
        }

        if (_backup is not null)
        {
            _ = Posix.Unlink(_backup);
        }
    }

    protected override void Seal()
    {
        if (_old is not null)
        {
            _ownsOld = FileMetadata.Copy(Target.Location, _old, _temporary, _file, Warn);
        }

        _file.SyncToDisk();
        _file.Close();
    }

    private string? TryRemoveNewFile()
    {
        if (Posix.Unlink(Target.Location) == 0)
        {
            return null;
        }

        return FileErrors.NotRestored(Target.Name, copy: null);
    }

    private string? TryRestoreBackup()
    {
        // Whether or not the rename works, the backup must not be deleted afterwards.
        string? backup = _backup;
        _backup = null;
        if (backup is not null && Posix.Rename(backup, Target.Location) == 0)
        {
            return null;
        }

        return FileErrors.NotRestored(Target.Name, backup);
    }

    /// <summary>
    /// Whether the file is another user's, in a folder such as /tmp where only its owner may remove it.
    /// </summary>
    private bool IsProtectedByStickyFolder()
    {
        if (_ownsOld)
        {
            return false;
        }

        FileFacts? folder = FileFacts.Of(Target.Folder);
        return folder is not null && folder.Mode.HasFlag(UnixFileMode.StickyBit);
    }

    // A mount point cannot be renamed over, and in a folder such as /tmp neither can another user's file.
    private bool MeansNoRenameCanWork(int error)
    {
        bool isMountPoint = error is Errno.Busy or Errno.CrossDevice;
        if (isMountPoint)
        {
            return true;
        }

        bool isRefused = error is Errno.NotPermitted or Errno.AccessDenied;
        return isRefused && IsProtectedByStickyFolder();
    }

    private void KeepBackup()
    {
        // In a sticky folder, a link to another user's file could never be removed again.
        if (_old is null || IsProtectedByStickyFolder())
        {
            return;
        }

        string backup = TemporaryName(Target.Folder);
        if (Posix.Link(Target.Location, backup) == 0)
        {
            _backup = backup;
        }
    }

    private void WriteInPlace()
    {
        _fallback = new InPlaceWrite(Target);
        using (FileStream content = FileOpener.OpenPath(_temporary))
        {
            _fallback.Commit(content);
        }

        // The file is the same one as before, so nothing of it was lost.
        Warnings.Clear();
        Warnings.AddRange(_fallback.Warnings);
    }
}
