using System.Runtime.InteropServices;

namespace DataSelect.Formats;

/// <summary>The byte offsets of the fields in <c>struct statx</c>, or in one platform's <c>struct stat</c>.</summary>
internal sealed record StatLayout(int Device, int Inode, int Mode, int Links, int User, int Size, int Written)
{
    /// <summary>Room enough for any of these structs.</summary>
    public const int MostBytes = 256;

    // The 16 bits of a mode:  | type (4) | set-ID and sticky (3) | user, group and others (9) |
    private const int TypeMask = 0xF000;
    private const int RegularType = 0x8000;
    private const int FolderType = 0x4000;

    public static StatLayout Statx { get; } =
        new(Device: 136, Inode: 32, Mode: 28, Links: 16, User: 20, Size: 40, Written: 112);

    // In every layout the group follows the user, and the nanoseconds follow the seconds.
    private int Group => User + sizeof(uint);

    private int WrittenNanoseconds => Written + sizeof(long);

    /// <summary>The layout of <c>struct stat</c> here, or null on a platform that is not listed.</summary>
    public static StatLayout? ForThisPlatform()
    {
        if (OperatingSystem.IsMacOS())
        {
            return new(Device: 0, Inode: 8, Mode: 4, Links: 6, User: 16, Size: 96, Written: 48);
        }

        if (!OperatingSystem.IsLinux())
        {
            return null;
        }

        return RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => new(Device: 0, Inode: 8, Mode: 24, Links: 16, User: 28, Size: 48, Written: 88),
            Architecture.Arm64 => new(Device: 0, Inode: 8, Mode: 16, Links: 20, User: 24, Size: 48, Written: 88),
            _ => null,
        };
    }

    public FileFacts Read(ReadOnlySpan<byte> record)
    {
        int mode = BitConverter.ToUInt16(record[Mode..]);
        UnixFileMode permissions = (UnixFileMode)(mode & ~TypeMask);
        long size = BitConverter.ToInt64(record[Size..]);

        return new FileFacts(KindOf(mode), permissions, size, ReadWrittenTicks(record))
        {
            Identity = new FileIdentity(ReadDevice(record), BitConverter.ToUInt64(record[Inode..])),
            Owner = new FileOwner(BitConverter.ToUInt32(record[User..]), BitConverter.ToUInt32(record[Group..])),
            Links = ReadLinks(record),
        };
    }

    private static FileKind KindOf(int mode) => (mode & TypeMask) switch
    {
        RegularType => FileKind.Regular,
        FolderType => FileKind.Folder,
        _ => FileKind.Special,
    };

    private long ReadWrittenTicks(ReadOnlySpan<byte> record)
    {
        long seconds = BitConverter.ToInt64(record[Written..]);
        long nanoseconds = BitConverter.ToUInt32(record[WrittenNanoseconds..]);
        return (seconds * TimeSpan.TicksPerSecond) + (nanoseconds / TimeSpan.NanosecondsPerTick);
    }

    // macOS has narrower fields for the device and the links.
    private ulong ReadDevice(ReadOnlySpan<byte> record)
    {
        if (OperatingSystem.IsMacOS())
        {
            return BitConverter.ToUInt32(record[Device..]);
        }

        return BitConverter.ToUInt64(record[Device..]);
    }

    private uint ReadLinks(ReadOnlySpan<byte> record)
    {
        if (OperatingSystem.IsMacOS())
        {
            return BitConverter.ToUInt16(record[Links..]);
        }

        return BitConverter.ToUInt32(record[Links..]);
    }
}
