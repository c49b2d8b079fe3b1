namespace DataSelect.Formats;

/// <summary>
/// What the system knows of the file that a path leads to. Facts that differ mean that the file has changed.
/// </summary>
internal sealed record FileFacts(FileKind Kind, UnixFileMode Mode, long Size, long WrittenTicks)
{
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

        Span<byte> record = stackalloc byte[StatLayout.MostBytes];
        if (OperatingSystem.IsLinux() && TryStatx(path, record, out FileFacts? facts))
        {
            return facts;
        }

        return FromStat(path, record);
    }

    /// <summary>Returns whether statx gave the facts, or said that there is no such file.</summary>
    /// <remarks>It may do neither: an old kernel lacks it, and an old container runtime refuses it.</remarks>
    private static bool TryStatx(string path, Span<byte> record, out FileFacts? facts)
    {
        const int WorkingFolder = -100; // AT_FDCWD
        const uint BasicFacts = 0x7FF; // STATX_BASIC_STATS

        facts = null;
        try
        {
            if (Posix.Statx(WorkingFolder, path, flags: 0, BasicFacts, record) != 0)
            {
                return Errno.Last == Errno.NoEntry;
            }

            facts = StatLayout.Statx.Read(record);
            return true;
        }
        catch (EntryPointNotFoundException)
        {
            return false;
        }
    }

    private static FileFacts? FromStat(string path, Span<byte> record)
    {
        if (StatLayout.ForThisPlatform() is not { } layout)
        {
            return FromFramework(path);
        }

        try
        {
            if (Posix.Stat(path, record) != 0)
            {
                return null;
            }

            return layout.Read(record);
        }
        catch (EntryPointNotFoundException)
        {
            // Before version 2.33, glibc has stat only as an inline function.
            return FromFramework(path);
        }
    }

    private static FileFacts? FromFramework(string path)
    {
        if (!Path.Exists(path))
        {
            return null;
        }

        FileKind kind = GuessKind(path);
        FileInfo file = new(path);
        UnixFileMode mode = OperatingSystem.IsWindows() ? default : file.UnixFileMode;
        long size = kind == FileKind.Regular ? file.Length : 0;
        return new FileFacts(kind, mode, size, file.LastWriteTimeUtc.Ticks);
    }

    // The framework does not tell a device from a regular file.
    private static FileKind GuessKind(string path)
    {
        if (Directory.Exists(path))
        {
            return FileKind.Folder;
        }

        if (path.StartsWith("/dev/", StringComparison.Ordinal))
        {
            return FileKind.Special;
        }

        return FileKind.Regular;
    }
}
