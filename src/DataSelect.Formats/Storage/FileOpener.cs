using Microsoft.Win32.SafeHandles;

namespace DataSelect.Formats;

/// <summary>Opens files for reading, without a buffer and without keeping any writer out.</summary>
internal static class FileOpener
{
    /// <exception cref="DataFileException">The file cannot be opened.</exception>
    public static FileStream Open(FileTarget target) =>
        FileErrors.Guard(target.Name, "read", () => OpenPath(target.Location));

    /// <summary>Opens what the kernel takes the path to mean, and throws as the framework would.</summary>
    public static FileStream OpenPath(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;
            return new FileStream(path, FileMode.Open, FileAccess.Read, Shared, bufferSize: 0);
        }

        if (FileFacts.Of(path)?.Kind == FileKind.Folder)
        {
            throw Errno.ToException(Errno.IsDirectory);
        }

        int descriptor = Errno.Check(Posix.Open(path, Posix.ReadOnly));
        SafeFileHandle handle = new(descriptor, ownsHandle: true);
        return new FileStream(handle, FileAccess.Read, bufferSize: 0);
    }
}
