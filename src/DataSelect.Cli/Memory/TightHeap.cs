using System.Runtime.InteropServices;

namespace DataSelect.Cli;

/// <summary>Works around a crash of .NET 10's collector where memory is tightly bounded.</summary>
/// <remarks>
/// Without background collection, it never commits the last page of its table of regions. A heap that reaches the end of its
/// address range then dies of a segmentation fault, instead of running out of memory. Turning background collection on
/// would mend that too, but shrinks the young generations, which nearly doubles the time of a large conversion.
/// </remarks>
internal static partial class TightHeap
{
    // The range is five times the bound on the heap, so that a heap with a larger bound never gets near its end.
    private const long SafeBound = 256 << 20;
    private const nuint LargestTable = 16 << 20;

    public static void Prepare()
    {
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess && IsTight())
        {
            OpenTables();
        }
    }

    private static bool IsTight()
    {
        const int AddressSpace = 9;
        Span<ulong> softAndHard = stackalloc ulong[2];
        bool hasAddressLimit = GetLimit(AddressSpace, softAndHard) == 0 && softAndHard[0] != ulong.MaxValue;
        return hasAddressLimit || GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < SafeBound;
    }

    // The flag "dd", for "do not dump", tells the collector's reserves from the guard pages of stacks.
    private static void OpenTables()
    {
        const string Mappings = "/proc/self/smaps";
        Reserve? current = null;
        foreach (string line in File.Exists(Mappings) ? File.ReadAllLines(Mappings) : [])
        {
            if (!line.StartsWith("VmFlags:", StringComparison.Ordinal))
            {
                current ??= MemoryMap.ReserveOn(line);
                continue;
            }

            if (current is { Length: <= LargestTable } table && line.Contains(" dd", StringComparison.Ordinal))
            {
                MemoryMap.Open(table.Start, table.Length);
            }

            current = null;
        }
    }

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, Span<ulong> limits);
}
