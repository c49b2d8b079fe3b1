using System.Globalization;
using System.Runtime.InteropServices;

namespace DataSelect.Cli;

/// <summary>Addresses that are reserved, and cannot be read or written yet.</summary>
internal readonly record struct Reserve(nuint Start, nuint Length);

/// <summary>Reads and changes the mappings of this process on Linux.</summary>
internal static partial class MemoryMap
{
    // The permissions of a private mapping that cannot be read, written or run.
    private const string NoAccess = "---p";

    // PROT_READ | PROT_WRITE
    private const int ReadAndWrite = 3;

    public static bool IsSupported => OperatingSystem.IsLinux() && Environment.Is64BitProcess;

    /// <summary>The lines of a file in <c>/proc</c>; none where that is not mounted.</summary>
    public static string[] ReadLines(string path) => File.Exists(path) ? File.ReadAllLines(path) : [];

    /// <summary>The reserve that a line of <c>/proc/self/maps</c> or <c>smaps</c> describes, or else null.</summary>
    public static Reserve? ParseReserve(string line)
    {
        // Such a line starts like "7f3a10000000-7f3a90000000 ---p".
        if (line.Split(['-', ' '], count: 3) is not [string from, string to, string rest])
        {
            return null;
        }

        if (!rest.StartsWith(NoAccess, StringComparison.Ordinal))
        {
            return null;
        }

        nuint start = nuint.Parse(from, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        nuint end = nuint.Parse(to, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return new Reserve(start, end - start);
    }

    /// <summary>Allows reading and writing.</summary>
    /// <remarks>Memory is still taken only when it is touched, and a failure changes nothing.</remarks>
    public static void Open(nuint start, nuint length) => _ = Protect(start, length, ReadAndWrite);

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nuint start, nuint length, int protection);
}
