using System.Runtime.InteropServices;
using System.Text;

namespace DataSelect.Formats;

/// <summary>The system calls of Linux and macOS. Callers make sure that they are not on Windows.</summary>
/// <remarks>
/// The framework's own calls fold <c>link/..</c> as text, and pass over the errors of fsync and close.
/// </remarks>
internal static partial class Posix
{
    public const int ReadOnly = 0; // O_RDONLY
    public const int WriteOnly = 1; // O_WRONLY
    public const int LockExclusiveOrFail = 2 | 4; // LOCK_EX | LOCK_NB
    public const int Unlock = 8; // LOCK_UN

    /// <summary>As a user or a group in <see cref="ChangeOwner"/>, leaves that as it is.</summary>
    public const uint Unchanged = uint.MaxValue;

    private const int LinuxCreateNew = 0x40 | 0x80; // O_CREAT | O_EXCL
    private const int LongestPath = 4096;

    /// <summary>O_APPEND.</summary>
    public static int Append => ByPlatform(linux: 0x400, macOS: 0x8);

    /// <summary>O_CLOEXEC, so that a child of the host program inherits neither a file nor a lock.</summary>
    private static int NotInherited => ByPlatform(linux: 0x80000, macOS: 0x1000000);

    /// <summary>Picks the value of a constant that the two systems number differently.</summary>
    public static int ByPlatform(int linux, int macOS) => OperatingSystem.IsLinux() ? linux : macOS;

    /// <summary>The new descriptor, or -1.</summary>
    public static int Open(string path, int flags) =>
        Uninterrupted(() => OpenWithMode(path, flags | NotInherited, mode: 0));

    /// <summary>Makes a file that does not exist yet, and returns its descriptor or -1.</summary>
    public static int Create(string path, UnixFileMode mode)
    {
        if (OperatingSystem.IsLinux())
        {
            return Uninterrupted(() => OpenWithMode(path, WriteOnly | LinuxCreateNew | NotInherited, (int)mode));
        }

        // The mode is a variadic argument of open, which cannot be passed from here on Apple's processors.
        return Uninterrupted(() => Creat(path, (int)mode));
    }

    /// <summary>What a symbolic link holds, or null for anything else.</summary>
    public static string? ReadLink(string path)
    {
        Span<byte> buffer = stackalloc byte[LongestPath];
        nint length = ReadLink(path, buffer, buffer.Length);
        if (length < 0)
        {
            return null;
        }

        return Encoding.UTF8.GetString(buffer[..(int)length]);
    }

    /// <summary>Fills in C's <c>struct stat</c>. On an Intel Mac, the plain name belongs to an older layout.</summary>
    public static int Stat(string path, Span<byte> facts)
    {
        if (OperatingSystem.IsMacOS() && RuntimeInformation.ProcessArchitecture == Architecture.X64)
        {
            return WideStat(path, facts);
        }

        return PlainStat(path, facts);
    }

    /// <summary>Repeats a call for as long as a signal cuts it short.</summary>
    public static int Uninterrupted(Func<int> call)
    {
        while (true)
        {
            int result = call();
            if (result >= 0 || Errno.Last != Errno.Interrupted)
            {
                return result;
            }
        }
    }

    [LibraryImport("libc", EntryPoint = "close", SetLastError = true)]
    public static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    public static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    public static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    public static partial int Control(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "fallocate", SetLastError = true)]
    public static partial int Allocate(int descriptor, int mode, nint offset, nint length);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    public static partial int Flock(int descriptor, int operation);

    [LibraryImport("libc", EntryPoint = "fchown", SetLastError = true)]
    public static partial int ChangeOwner(int descriptor, uint user, uint group);

    [LibraryImport("libc", EntryPoint = "fchmod", SetLastError = true)]
    public static partial int ChangeMode(int descriptor, int mode);

    [LibraryImport("libc", EntryPoint = "rename", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Rename(string from, string to);

    [LibraryImport("libc", EntryPoint = "link", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Link(string existing, string added);

    [LibraryImport("libc", EntryPoint = "unlink", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Unlink(string path);

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    public static partial string? RealPath(string path, nint buffer = 0);

    [LibraryImport("libc", EntryPoint = "statx", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Statx(int folder, string path, int flags, uint mask, Span<byte> facts);

    [LibraryImport("libc", EntryPoint = "listxattr", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint ListAttributes(string path, Span<byte> names, nint size);

    [LibraryImport("libc", EntryPoint = "getxattr", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GetAttribute(string path, ReadOnlySpan<byte> name, Span<byte> value, nint size);

    [LibraryImport("libc", EntryPoint = "fsetxattr", SetLastError = true)]
    public static partial int SetAttribute(
        int descriptor, ReadOnlySpan<byte> name, ReadOnlySpan<byte> value, nint size, int flags);

    [LibraryImport("libc", EntryPoint = "fremovexattr", SetLastError = true)]
    public static partial int RemoveAttribute(int descriptor, ReadOnlySpan<byte> name);

    /// <summary>Only macOS has it.</summary>
    [LibraryImport("libc", EntryPoint = "fcopyfile", SetLastError = true)]
    public static partial int CopyFile(int from, int to, nint state, uint flags);

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int OpenWithMode(string path, int flags, int mode);

    [LibraryImport("libc", EntryPoint = "stat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int PlainStat(string path, Span<byte> facts);

    [LibraryImport(
        "libc", EntryPoint = "stat$INODE64", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int WideStat(string path, Span<byte> facts);

    [LibraryImport("libc", EntryPoint = "creat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Creat(string path, int mode);

    [LibraryImport("libc", EntryPoint = "readlink", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint ReadLink(string path, Span<byte> buffer, nint size);

    /// <summary>C's <c>struct pollfd</c>.</summary>
    public record struct PollRequest(int Descriptor, short Wanted, short Ready = 0);
}
