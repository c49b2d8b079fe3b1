using System.Runtime.InteropServices;

namespace DataSelect.Formats;

internal enum FileKind
{
    Regular,
    Folder,

    /// <summary>A device, a pipe or a socket.</summary>
    Special,
}

/// <summary>What tells one file from all others. It is the default where the system does not say.</summary>
internal readonly record struct FileIdentity(ulong Device, ulong Inode);

internal sealed record FileOwner(uint User, uint Group);

/// <summary>What the system knows of the file that a path leads to. Facts that differ mean that the file has changed.</summary>
internal sealed record FileFacts(FileKind Kind, UnixFileMode Mode, long Size, long WrittenTicks)
{
    private const int RecordBytes = 256;

    public FileIdentity Identity { get; init; }

    /// <summary>Null where the system does not say.</summary>
    public FileOwner? Owner { get; init; }

    public uint Links { get; init; } = 1;

    /// <summary>Null when there is no such file, or it cannot be reached.</summary>
    public static FileFacts? Of(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return FromFramework(path);
        }

        Span<byte> record = stackalloc byte[RecordBytes];
        if (TryStatx(path, record) is bool found)
        {
            return found ? StatLayout.Statx.Read(record) : null;
        }

        if (StatLayout.Native is not { } layout)
        {
            return FromFramework(path);
        }

        try
        {
            return Posix.Stat(path, record) == 0 ? layout.Read(record) : null;
        }
        catch (EntryPointNotFoundException)
        {
            // Before version 2.33, glibc has stat only as an inline function.
            return FromFramework(path);
        }
    }

    // Null when there is no statx to ask: an old kernel lacks it, and an old container runtime refuses it.
    private static bool? TryStatx(string path, Span<byte> record)
    {
        const int WorkingFolder = -100;
        const uint BasicFacts = 0x7FF;
        if (!OperatingSystem.IsLinux())
        {
            return null;
        }

        try
        {
            if (Posix.Statx(WorkingFolder, path, 0, BasicFacts, record) == 0)
            {
                return true;
            }

            return Errno.Last == Errno.NoEntry ? false : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    private static FileFacts? FromFramework(string path)
    {
        if (!Path.Exists(path))
        {
            return null;
        }

        FileKind kind = Directory.Exists(path) ? FileKind.Folder : FileKind.Regular;
        if (kind == FileKind.Regular && path.StartsWith("/dev/", StringComparison.Ordinal))
        {
            kind = FileKind.Special;
        }

        FileInfo file = new(path);
        UnixFileMode mode = OperatingSystem.IsWindows() ? default : file.UnixFileMode;
        return new FileFacts(kind, mode, kind == FileKind.Regular ? file.Length : 0, file.LastWriteTimeUtc.Ticks);
    }

    /// <summary>Where the fields stand in <c>struct statx</c>, or in one platform's <c>struct stat</c>.</summary>
    private sealed record StatLayout(int Device, int Inode, int Mode, int Links, int User, int Size, int Written)
    {
        private const int TypeMask = 0xF000;
        private const int RegularType = 0x8000;
        private const int FolderType = 0x4000;

        public static StatLayout Statx { get; } = new(Device: 136, Inode: 32, Mode: 28, Links: 16, User: 20, Size: 40, Written: 112);

        /// <summary>Null on a platform whose layout is not listed.</summary>
        public static StatLayout? Native => RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 when OperatingSystem.IsLinux() => new(Device: 0, Inode: 8, Mode: 24, Links: 16, User: 28, Size: 48, Written: 88),
            Architecture.Arm64 when OperatingSystem.IsLinux() => new(Device: 0, Inode: 8, Mode: 16, Links: 20, User: 24, Size: 48, Written: 88),
            _ when OperatingSystem.IsMacOS() => new(Device: 0, Inode: 8, Mode: 4, Links: 6, User: 16, Size: 96, Written: 48),
            _ => null,
        };

        // In all of them the group follows the user, and the nanoseconds follow the seconds.
        public FileFacts Read(ReadOnlySpan<byte> record)
        {
            int mode = BitConverter.ToUInt16(record[Mode..]);
            FileKind kind = (mode & TypeMask) switch
            {
                RegularType => FileKind.Regular,
                FolderType => FileKind.Folder,
                _ => FileKind.Special,
            };
            long seconds = BitConverter.ToInt64(record[Written..]);
            long nanoseconds = BitConverter.ToUInt32(record[(Written + sizeof(long))..]);
            long ticks = (seconds * TimeSpan.TicksPerSecond) + (nanoseconds / TimeSpan.NanosecondsPerTick);

            // macOS has narrower fields for the device and the links.
            bool isNarrow = OperatingSystem.IsMacOS();
            ulong device = isNarrow ? BitConverter.ToUInt32(record[Device..]) : BitConverter.ToUInt64(record[Device..]);
            return new FileFacts(kind, (UnixFileMode)(mode & ~TypeMask), BitConverter.ToInt64(record[Size..]), ticks)
            {
                Identity = new FileIdentity(device, BitConverter.ToUInt64(record[Inode..])),
                Owner = new FileOwner(BitConverter.ToUInt32(record[User..]), BitConverter.ToUInt32(record[(User + sizeof(uint))..])),
                Links = isNarrow ? BitConverter.ToUInt16(record[Links..]) : BitConverter.ToUInt32(record[Links..]),
            };
        }
    }
}
