using System.Globalization;
using System.Runtime.InteropServices;

namespace DataSelect.Cli;

/// <summary>Addresses that are reserved, and cannot be read or written yet.</summary>
internal readonly record struct Reserve(nuint Start, nuint Length);

/// <summary>Reads and changes the mappings of this process on Linux.</summary>
internal static partial class MemoryMap
{
    /// <summary>The reserve that a line of <c>/proc/self/maps</c> or <c>smaps</c> describes; null for any other line.</summary>
    public static Reserve? ReserveOn(string line)
    {
        if (line.Split(['-', ' '], 3) is not [string from, string to, ['-', '-', '-', 'p', ..]])
        {
            return null;
        }

        nuint start = nuint.Parse(from, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        nuint end = nuint.Parse(to, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return new Reserve(start, end - start);
    }

    /// <summary>Allows reading and writing. Memory is still taken only when it is touched, and a failure changes nothing.</summary>
    public static void Open(nuint start, nuint length)
    {
        const int ReadWrite = 3;
        _ = Protect(start, length, ReadWrite);
    }

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nuint start, nuint length, int protection);
}
