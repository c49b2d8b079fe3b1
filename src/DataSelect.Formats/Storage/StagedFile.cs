namespace DataSelect.Formats;

/// <summary>New content for a file, written beside it. Until <see cref="Commit"/> the file is untouched, and disposing leaves no trace.</summary>
internal sealed class StagedFile : IDisposable
{
    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    private readonly string _path;
    private readonly string? _temporary;
    private readonly FileStream _stream;
    private bool _isCommitted;

    private StagedFile(string path)
    {
        _path = path;
        if (IsSpecial(path))
        {
            (Target, _stream) = (path, new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));
            return;
        }

        Target = Resolve(path);
        RefuseReadOnly();
        _temporary = Path.Combine(Path.GetDirectoryName(Target)!, $".dsel-{Guid.NewGuid():N}.tmp");
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (!OperatingSystem.IsWindows() && File.Exists(Target))
        {
            // The file may hold secrets, so nobody else can open the copy before it has the file's own mode.
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        _stream = new FileStream(_temporary, options);
    }

    /// <summary>The file that will be replaced, with every symbolic link followed.</summary>
    public string Target { get; }

    /// <summary>What could not be carried over to the new file.</summary>
    public List<DataWarning> Warnings { get; } = [];

    /// <summary>Writes the content and flushes it to disk.</summary>
    public static StagedFile Write(string path, Action<Stream> write) => FileErrors.Guard(path, "write", () =>
    {
        StagedFile staged = new(path);
        try
        {
            write(staged._stream);
            staged.Seal();
            return staged;
        }
        catch
        {
            staged.Dispose();
            throw;
        }
    });

    /// <summary>Like <see cref="Write"/>, for a file that was also the input.</summary>
    public static StagedFile Edit(string path, Action<Stream> write) =>
        IsSpecial(path) ? throw new DataFileException("this is a pipe or a device, which cannot be edited in place; -o names the output", path) : Write(path, write);

    /// <summary>Whether the path is a device or a pipe, which is written to and never replaced.</summary>
    private static bool IsSpecial(string path) => !OperatingSystem.IsWindows()
        && (path is "/dev/stdout" or "/dev/stderr" || (Posix.Inspect(path)?.IsSpecial ?? path.StartsWith("/dev/", StringComparison.Ordinal)));

    public static string Resolve(string path) => FileErrors.Guard(path, "read", () =>
    {
        if (!OperatingSystem.IsWindows() && Posix.RealPath(path) is { } real)
        {
            return real;
        }

        FileInfo file = new(path);
        string target = (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
        return !OperatingSystem.IsWindows() && Posix.RealPath(Path.GetDirectoryName(target)!) is { } folder ? Path.Combine(folder, Path.GetFileName(target)) : target;
    });

    public void Commit() => FileErrors.Guard(_path, "write", () =>
    {
        if (_temporary is not null && OperatingSystem.IsWindows() && File.Exists(Target))
        {
            // Unlike a move, this keeps the access list and attributes.
            File.Replace(_temporary, Target, null);
        }
        else if (_temporary is not null)
        {
            File.Move(_temporary, Target, overwrite: true);
        }

        _isCommitted = true;
    });

    public void Dispose()
    {
        _stream.Dispose();
        if (!_isCommitted && _temporary is not null)
        {
            File.Delete(_temporary);
        }
    }

    private void RefuseReadOnly()
    {
        if (Directory.Exists(Target))
        {
            throw new DataFileException("this is a directory", _path);
        }

        if (!File.Exists(Target))
        {
            return;
        }

        // A rename would get past the file's own permissions, so they are tried first.
        if (OperatingSystem.IsWindows() ? new FileInfo(Target).IsReadOnly : (File.GetUnixFileMode(Target) & AnyWrite) == 0)
        {
            throw new DataFileException("the file is read-only", _path);
        }

        File.OpenHandle(Target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
    }

    private void Seal()
    {
        if (_temporary is not null && !OperatingSystem.IsWindows() && File.Exists(Target))
        {
            if (Posix.Inspect(Target) is { } old)
            {
                if (Posix.Chown(_temporary, old.User, old.Group) != 0)
                {
                    _ = Posix.Chown(_temporary, uint.MaxValue, old.Group);
                    Warnings.Add(new DataWarning("the file's owner or group could not be kept", new SourceLocation(_path)));
                }

                if (old.Links > 1)
                {
                    Warnings.Add(new DataWarning("the file has other hard links, which keep the old content", new SourceLocation(_path)));
                }
            }

            File.SetUnixFileMode(_stream.SafeFileHandle, File.GetUnixFileMode(Target));
        }

        _stream.Flush(flushToDisk: _temporary is not null);
        _stream.Dispose();
    }
}
