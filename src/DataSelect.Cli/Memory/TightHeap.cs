using System.Runtime.InteropServices;

namespace DataSelect.Cli;

/// <summary>Works around a crash of .NET 10's collector where memory is tightly bounded.</summary>
/// <remarks>
/// Without background collection, it never commits the last page of its table of regions. A heap that reaches the end
/// of its address range then dies of a segmentation fault, instead of running out of memory. Turning background
/// collection on would mend that too, but shrinks the young generations, which nearly doubles the time of a large
/// conversion.
/// </remarks>
internal static partial class TightHeap
{
    // The range is five times the bound on the heap, so a heap with a larger bound never gets near its end.
    private const long SafeBoundBytes = 256 * 1024 * 1024;
    private const nuint LargestTableBytes = 16 * 1024 * 1024;

    // RLIMIT_AS and RLIM_INFINITY
    private const int AddressSpace = 9;
    private const ulong Unlimited = ulong.MaxValue;

    public static void Prepare()
    {
        if (MemoryMap.IsSupported && IsTight())
        {
            OpenTables();
        }
    }

    private static bool IsTight() =>
        HasAddressLimit() || GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < SafeBoundBytes;

    private static bool HasAddressLimit()
    {
        Span<ulong> softAndHard = stackalloc ulong[2];
        if (GetLimit(AddressSpace, softAndHard) != 0)
        {
            return false;
        }

        ulong softLimit = softAndHard[0];
        return softLimit != Unlimited;
    }

    // Each mapping has several lines in smaps. The first gives its addresses, and the last its flags.
    private static void OpenTables()
    {
        Reserve? current = null;
        foreach (string line in MemoryMap.ReadLines("/proc/self/smaps"))
        {
            if (!line.StartsWith("VmFlags:", StringComparison.Ordinal))
            {
                current ??= MemoryMap.ParseReserve(line);
                continue;
            }

            if (current is { Length: <= LargestTableBytes } table && BelongsToCollector(line))
            {
                MemoryMap.Open(table.Start, table.Length);
            }

            current = null;
        }
    }

    // The flag "dd", for "do not dump", tells the collector's reserves from the guard pages of stacks.
    private static bool BelongsToCollector(string flagsLine) => flagsLine.Contains(" dd", StringComparison.Ordinal);

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, Span<ulong> limits);
}
