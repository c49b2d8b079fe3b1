using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace DataSelect.Benchmarks;

/// <summary>
/// Times the native program beside each peer, as whole processes that take turns,
/// and prints a Markdown table of the medians.
/// </summary>
internal sealed class ProcessComparison(string program, string folder)
{
    private const int KilobytesPerMegabyte = 1024;

    /// <summary>Runs the workloads whose names contain the filter.</summary>
    public static void Run(string program, string filter)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dsel-benchmarks-");
        try
        {
            Workloads.WriteInputs(folder.FullName);
            new ProcessComparison(program, folder.FullName).PrintTable(filter);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static double Median(List<double> times) => times.Order().ElementAt(times.Count / 2);

    private void PrintTable(string filter)
    {
        Console.WriteLine("| Workload | dsel | Peer | Times as fast |");
        Console.WriteLine("|---|---|---|---|");
        foreach (Workload workload in Workloads.All)
        {
            if (workload.Name.Contains(filter, StringComparison.OrdinalIgnoreCase))
            {
                Console.WriteLine(MeasureRow(workload));
            }
        }
    }

    private string MeasureRow(Workload workload)
    {
        string[] ourCommand = [program, .. workload.Arguments];
        int ourMemory = PeakMegabytes(ourCommand);
        int peerMemory = PeakMegabytes(workload.Peer);

        List<double> ourTimes = [];
        List<double> peerTimes = [];
        for (int run = 0; run < workload.Runs; run++)
        {
            ourTimes.Add(Milliseconds(ourCommand, workload.Expected));
            peerTimes.Add(Milliseconds(workload.Peer, workload.Expected));
        }

        double ourTime = Median(ourTimes);
        double peerTime = Median(peerTimes);
        string ours = FormattableString.Invariant($"{ourTime:N0} ms, {ourMemory} MB");
        string peer = FormattableString.Invariant($"{workload.Peer[0]}: {peerTime:N0} ms, {peerMemory:N0} MB");
        return FormattableString.Invariant($"| {workload.Name} | {ours} | {peer} | {peerTime / ourTime:F2} |");
    }

    private double Milliseconds(string[] command, string expected)
    {
        using MemoryStream output = new();
        long start = Stopwatch.GetTimestamp();
        int status = Execute(command, output);
        TimeSpan elapsed = Stopwatch.GetElapsedTime(start);

        bool hasExpected = output.ToArray().AsSpan().IndexOf(Encoding.UTF8.GetBytes(expected)) >= 0;
        if (status != 0 || !hasExpected)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} gave a wrong answer");
        }

        return elapsed.TotalMilliseconds;
    }

    // For %M, GNU time writes the largest resident size in kilobytes.
    private int PeakMegabytes(string[] command)
    {
        const string Report = "peak";
        Execute(["time", "-f", "%M", "-o", Report, .. command], Stream.Null);

        string kilobytes = File.ReadLines(Path.Combine(folder, Report)).Last();
        return int.Parse(kilobytes, CultureInfo.InvariantCulture) / KilobytesPerMegabyte;
    }

    private int Execute(string[] command, Stream output)
    {
        ProcessStartInfo start = new(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start)!;
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return process.ExitCode;
    }
}
