namespace DataSelect.Formats;

/// <summary>Turns the framework's many file exceptions into one, in a few plain words.</summary>
internal static class FileErrors
{
    public const string IsFolder = "this is a directory";

    /// <summary>The last of these is how the framework reports a file that would grow past a size limit.</summary>
    public static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException or NotSupportedException or ArgumentException { ParamName: "path" or "value" };

    public static T Guard<T>(string? path, string verb, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw Translate(error, path, verb);
        }
    }

    public static void Guard(string? path, string verb, Action work) => Guard(path, verb, () =>
    {
        work();
        return true;
    });

    public static DataFileException Translate(Exception error, string? path, string verb)
    {
        string reason = error switch
        {
            IOException { HResult: Errno.IsDirectory } => IsFolder,
            _ when OperatingSystem.IsWindows() && Directory.Exists(path) => IsFolder,
            FileNotFoundException => "no such file",
            DirectoryNotFoundException => verb == "read" ? "no such file" : "no such directory",
            UnauthorizedAccessException => $"cannot {verb}: permission denied",
            ArgumentOutOfRangeException => $"cannot {verb}: the file would be too large",
            _ => $"cannot {verb}: {error.Message.Split(" : '")[0]}",
        };

        // An address that was given where a path belongs has its secrets all the same.
        return new DataFileException(reason, path is null ? null : WebAddress.WithoutSecrets(path), error);
    }

    /// <summary>The system would take a NUL for the end of the name, and so open another file.</summary>
    public static void RequireValidName(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new DataFileException("a file's name cannot be empty or hold a NUL", path);
        }
    }

    /// <summary>What to say of a file that a failed commit could not put back.</summary>
    /// <param name="path">The file.</param>
    /// <param name="copy">Where its old content is, if anywhere.</param>
    public static string NotRestored(string path, string? copy) =>
        $"{path} has changed and could not be put back" + (copy is null ? "" : $", but its old content is in {copy}");

    /// <summary>Removes a temporary file. A failure must not hide the outcome of the work that it served.</summary>
    public static void TryDelete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (IsFileError(error))
        {
            // It stays, and does no harm.
        }
    }

    public static DataFileException Changed(string path) => new("the file has changed since it was read, so it was not written", path);
}
