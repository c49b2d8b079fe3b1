namespace DataSelect.Formats;

/// <summary>Turns the framework's many file exceptions into one, in a few plain words.</summary>
internal static class FileErrors
{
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

    public static DataFileException Translate(Exception error, string? path, string verb) => new(
        error switch
        {
            _ when Directory.Exists(path) => "this is a directory",
            FileNotFoundException => "no such file",
            DirectoryNotFoundException => verb == "read" ? "no such file" : "no such directory",
            UnauthorizedAccessException => $"cannot {verb}: permission denied",
            ArgumentOutOfRangeException => $"cannot {verb}: the file would be too large",
            _ => $"cannot {verb}: {error.Message.Split(" : '")[0]}",
        },
        path,
        error);

    public static DataFileException Changed(string path) => new("the file has changed since it was read, so it was not written", path);
}
