using System.Runtime.ExceptionServices;

namespace DataSelect.Cli;

/// <summary>Runs work that recurses more deeply than the main thread's stack allows.</summary>
internal static class LargeStack
{
    /// <summary>The stack of a main thread, which is enough for the default limit on nesting.</summary>
    public const int UsualBytes = 8 * 1024 * 1024;

    private const long BytesPerLevel = 4 * 1024;
    private const int MostExtraBytes = 1024 * 1024 * 1024;

    /// <summary>The stack that a limit on nesting needs beyond the usual; 0 unless it is above the default.</summary>
    public static int ExtraBytesFor(int? maxDepth)
    {
        if (maxDepth is not int depth || depth <= Limits.Default.MaxDepth)
        {
            return 0;
        }

        return (int)Math.Min(depth * BytesPerLevel, MostExtraBytes);
    }

    /// <summary>Runs the work on a thread of its own, and returns or throws what it does.</summary>
    public static int Run(int stackBytes, Func<int> work)
    {
        int status = 0;
        ExceptionDispatchInfo? failure = null;

        void RunAndCapture()
        {
            try
            {
                status = work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        Thread thread = new(RunAndCapture, stackBytes);
        thread.Start();
        thread.Join();

        failure?.Throw();
        return status;
    }
}
