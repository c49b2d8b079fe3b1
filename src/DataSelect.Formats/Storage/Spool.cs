namespace DataSelect.Formats;

/// <summary>
/// Holds bytes for a while: in a private file in the temporary folder or, where that takes none, in memory.
/// </summary>
internal sealed class Spool : IDisposable
{
    private readonly string? _path;
    private bool _isKept;

    public Spool()
    {
        string path = Path.Join(Path.GetTempPath(), $"dsel-{Guid.NewGuid():N}.tmp");
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            Stream = new FileStream(path, options);
            _path = path;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            Stream = new MemoryStream();
        }
    }

    public Stream Stream { get; }

    /// <summary>Makes a file outlast a power cut.</summary>
    public void Flush()
    {
        if (Stream is FileStream file)
        {
            file.Flush(flushToDisk: true);
        }
    }

    /// <summary>Leaves the file for the user, and returns its path; null when the bytes are only in memory.</summary>
    public string? Keep()
    {
        _isKept = true;
        return _path;
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (_path is not null && !_isKept)
        {
            FileErrors.TryDelete(_path);
        }
    }
}
