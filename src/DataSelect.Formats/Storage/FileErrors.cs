namespace DataSelect.Formats;

/// <summary>Turns the framework's many file exceptions into one, in a few plain words.</summary>
internal static class FileErrors
{
    public const string IsFolder = "this is a directory";

    public static bool IsFileError(Exception error)
    {
        if (error is ArgumentException argument)
        {
            // "value" is how the framework reports a file that would grow past a size limit.
            return argument.ParamName is "path" or "value";
        }

        return error is IOException or UnauthorizedAccessException or NotSupportedException;
    }

    /// <summary>Whether a read failed only because a non-blocking descriptor has no bytes yet.</summary>
    public static bool WouldBlock(IOException error) =>
        !OperatingSystem.IsWindows() && error.HResult == Errno.WouldBlock;

    /// <summary>Does some work on a file, and reports a failure as "cannot <paramref name="verb"/>".</summary>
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
        string reason = Describe(error, path, verb);

        // An address that was given where a path belongs has its secrets all the same.
        if (path is not null)
        {
            path = AddressRedaction.Redact(path);
        }

        return new DataFileException(reason, path, error);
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

    /// <summary>
    /// What to say of a file that a failed commit could not put back. <paramref name="copy"/> is where its old content
    /// is, if anywhere.
    /// </summary>
    public static string NotRestored(string path, string? copy)
    {
        string loss = $"{path} has changed and could not be put back";
        if (copy is null)
        {
            return loss;
        }

        return $"{loss}, but its old content is in {copy}";
    }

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

    public static DataFileException Changed(string path) =>
        new("the file has changed since it was read, so it was not written", path);

    private static string Describe(Exception error, string? path, string verb)
    {
        if (IsAboutFolder(error, path))
        {
            return IsFolder;
        }

        // To a reader, a missing directory is just a missing file.
        if (error is DirectoryNotFoundException && verb == "read")
        {
            return "no such file";
        }

        return error switch
        {
            FileNotFoundException => "no such file",
            DirectoryNotFoundException => "no such directory",
            UnauthorizedAccessException => $"cannot {verb}: permission denied",
            ArgumentOutOfRangeException => $"cannot {verb}: the file would be too large",
            _ => $"cannot {verb}: {WithoutPath(error.Message)}",
        };
    }

    private static bool IsAboutFolder(Exception error, string? path)
    {
        if (error is IOException { HResult: Errno.IsDirectory })
        {
            return true;
        }

        return OperatingSystem.IsWindows() && Directory.Exists(path);
    }

    // The framework adds the path to the system's message, as in "No space left on device : '/tmp/a.json'".
    private static string WithoutPath(string message) => message.Split(" : '")[0];
}
