using System.Runtime.InteropServices;

namespace DataSelect.Cli;

/// <summary>Asks Linux to back the heap with 2 MiB pages. Faulting it in 4 KiB at a time can take longer than all the work on a large input.</summary>
/// <remarks>
/// The collector commits its reserve in steps too small for a huge page, and has no setting for this. So the unused part of
/// that reserve is opened here in one piece. Memory is still taken only when it is touched, and a call that fails changes nothing.
/// </remarks>
internal static partial class HugePages
{
    /// <summary>Below this size of input there is nothing to gain.</summary>
    public const long LargeInputBytes = 1 << 20;

    private const nuint Bytes = 1u << 31;
    private const int AdviseHugePages = 14;

    // The collector gives this advice with every commit, which would otherwise split the range again.
    private const int AdviseDump = 17;

    public static void Request()
    {
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess && FindReserve() is nuint start && Advise(start, Bytes, AdviseHugePages) == 0 && Advise(start, Bytes, AdviseDump) == 0)
        {
            MemoryMap.Open(start, Bytes);
        }
    }

    // The reserve is the inaccessible mapping of many gigabytes that follows closely on the objects allocated so far.
    private static nuint? FindReserve()
    {
        const string Maps = "/proc/self/maps";
        const nuint Near = 256 << 20;
        nuint heap = (nuint)Marshal.UnsafeAddrOfPinnedArrayElement(GC.AllocateArray<byte>(1, pinned: true), 0);
        foreach (string line in File.Exists(Maps) ? File.ReadAllLines(Maps) : [])
        {
            if (MemoryMap.ReserveOn(line) is { Length: > Bytes } reserve && reserve.Start > heap && reserve.Start - heap < Near)
            {
                return reserve.Start;
            }
        }

        return null;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint start, nuint length, int advice);
}
