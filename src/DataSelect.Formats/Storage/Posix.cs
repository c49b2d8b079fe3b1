using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace DataSelect.Formats;

/// <summary>The few system calls that .NET has no API for. Callers check the platform first.</summary>
[UnsupportedOSPlatform("windows")]
internal static partial class Posix
{
    public const int LockExclusiveOrFail = 2 | 4;
    public const int Unlock = 8;

    /// <summary>EWOULDBLOCK, which differs between Linux and the BSDs.</summary>
    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>O_RDONLY with O_CLOEXEC, so that a child of the host program does not inherit a lock.</summary>
    public static int ReadOnlyNotInherited => OperatingSystem.IsLinux() ? 0x80000 : OperatingSystem.IsMacOS() ? 0x1000000 : 0;

    /// <summary>The type, owner and link count of a file, or null where the system has no <c>statx</c>.</summary>
    public static FileFacts? Inspect(string path)
    {
        const int CurrentDirectory = -100;
        const uint BasicFacts = 0x7FF;
        try
        {
            return OperatingSystem.IsLinux() && Statx(CurrentDirectory, path, 0, BasicFacts, out FileFacts facts) == 0 ? facts : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    public static partial int Flock(int descriptor, int operation);

    [LibraryImport("libc", EntryPoint = "chown", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Chown(string path, uint user, uint group);

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    public static partial string? RealPath(string path, nint buffer = 0);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int directory, string path, int flags, uint mask, out FileFacts facts);

    /// <summary>Parts of <c>struct statx</c>, whose layout, unlike that of <c>struct stat</c>, is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public readonly struct FileFacts
    {
        [FieldOffset(16)]
        public readonly uint Links;

        [FieldOffset(20)]
        public readonly uint User;

        [FieldOffset(24)]
        public readonly uint Group;

        [FieldOffset(32)]
        public readonly ulong Inode;

        [FieldOffset(28)]
        private readonly ushort _mode;

        /// <summary>Whether it is a device, pipe or socket.</summary>
        public bool IsSpecial => (_mode & 0xF000) is not (0x8000 or 0x4000);
    }
}
