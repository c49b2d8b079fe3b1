using System.Runtime.InteropServices;

namespace DataSelect.Cli;

/// <summary>Asks Linux to back the heap with 2 MiB pages.</summary>
/// <remarks>
/// Faulting the heap in 4 KiB at a time can take longer than all the work on a large input. The collector commits its
/// reserve in steps too small for a huge page, and has no setting for this. So the unused part of that reserve is
/// opened here in one piece. Memory is still taken only when it is touched, and a call that fails changes nothing.
/// </remarks>
internal static partial class HugePages
{
    /// <summary>Below this size of input there is nothing to gain.</summary>
    public const long LargeInputBytes = 1024 * 1024;

    private const nuint OpenedBytes = 2u * 1024 * 1024 * 1024;
    private const nuint FarthestReserveBytes = 256 * 1024 * 1024;

    // MADV_HUGEPAGE
    private const int AdviseHugePages = 14;

    // MADV_DODUMP. The collector gives this advice with every commit, which would otherwise split the range again.
    private const int AdviseDump = 17;

    public static void Request()
    {
        if (!MemoryMap.IsSupported || FindReserve() is not nuint start)
        {
            return;
        }

        if (TryAdvise(start, AdviseHugePages) && TryAdvise(start, AdviseDump))
        {
            MemoryMap.Open(start, OpenedBytes);
        }
    }

    // The collector's reserve is the one of many gigabytes that follows closely on the objects allocated so far.
    private static nuint? FindReserve()
    {
        nuint heap = AddressOfNewObject();
        foreach (string line in MemoryMap.ReadLines("/proc/self/maps"))
        {
            if (MemoryMap.ParseReserve(line) is not { Length: > OpenedBytes } reserve)
            {
                continue;
            }

            bool followsHeap = reserve.Start > heap && reserve.Start - heap < FarthestReserveBytes;
            if (followsHeap)
            {
                return reserve.Start;
            }
        }

        return null;
    }

    private static nuint AddressOfNewObject()
    {
        byte[] probe = GC.AllocateArray<byte>(length: 1, pinned: true);
        return (nuint)Marshal.UnsafeAddrOfPinnedArrayElement(probe, index: 0);
    }

    private static bool TryAdvise(nuint start, int advice) => Advise(start, OpenedBytes, advice) == 0;

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint start, nuint length, int advice);
}
