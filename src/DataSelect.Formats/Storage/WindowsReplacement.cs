namespace DataSelect.Formats;

/// <summary>
/// Replaces a file on Windows, where the system itself carries over the access list and the attributes.
/// </summary>
internal sealed class WindowsReplacement : StagedFile
{
    private readonly bool _exists;
    private readonly string _temporary;
    private readonly string _backup;
    private readonly FileStream _stream;
    private bool _isCommitted;
    private bool _keepsBackup;

    public WindowsReplacement(FileTarget target, bool exists)
        : base(target)
    {
        _exists = exists;
        _temporary = TemporaryName(target.Folder);
        _backup = TemporaryName(target.Folder);
        _stream = new FileStream(_temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
    }

    protected override Stream Content => _stream;

    public override void Commit()
    {
        if (_exists)
        {
            File.Replace(_temporary, Target.Location, _backup);
        }
        else
        {
            File.Move(_temporary, Target.Location, overwrite: true);
        }

        _isCommitted = true;
    }

    public override string? TryUndo()
    {
        try
        {
            // A replacement that fails half-way leaves the old file under the backup's name too.
            if (File.Exists(_backup))
            {
                File.Move(_backup, Target.Location, overwrite: true);
            }
            else if (_isCommitted)
            {
                File.Delete(Target.Location);
            }

            return null;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            if (!_exists)
            {
                return FileErrors.NotRestored(Target.Name, copy: null);
            }

            _keepsBackup = true;
            return FileErrors.NotRestored(Target.Name, _backup);
        }
    }

    public override void Dispose()
    {
        _stream.Dispose();
        FileErrors.TryDelete(_temporary);
        if (!_keepsBackup)
        {
            FileErrors.TryDelete(_backup);
        }
    }

    protected override void Seal()
    {
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
    }
}
