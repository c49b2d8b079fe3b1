using System.Diagnostics;
using System.Text;

namespace DataSelect.Tests;

/// <summary>A real shell with <c>dsel</c> on its path: the one that DSEL names, or else the one just built.</summary>
internal static class Shell
{
    private static readonly string? NamedProgram = Environment.GetEnvironmentVariable("DSEL");
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Whether DSEL is set, as it is when CI tests the native program. Every call then starts that.</summary>
    public static bool HasNamedProgram => NamedProgram is not null;

    private static string ProgramFolder =>
        NamedProgram is null ? AppContext.BaseDirectory : Path.GetDirectoryName(Path.GetFullPath(NamedProgram))!;

    public static ShellResult Run(string shell, string script, string folder)
    {
        using Process process = Process.Start(StartInfo(shell, script, folder))!;
        process.StandardInput.Close();

        // Both are read at once, or a full pipe would block the script.
        Task<string> output = ReadOnOwnThread(process.StandardOutput.BaseStream);
        Task<string> error = ReadOnOwnThread(process.StandardError.BaseStream);
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"still running after {Patience}: {script}");
        }

        return new ShellResult(process.ExitCode, output.Result, error.Result);
    }

    private static ProcessStartInfo StartInfo(string shell, string script, string folder)
    {
        string[] options = shell == "bash" ? ["-o", "pipefail"] : [];
        ProcessStartInfo start = new(shell, [.. options, "-c", script])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = ProgramFolder + Path.PathSeparator + start.Environment["PATH"];
        start.Environment["LC_ALL"] = "C.UTF-8";
        start.Environment["NO_PROXY"] = "127.0.0.1";
        start.Environment["no_proxy"] = "127.0.0.1";
        start.Environment.Remove("NO_COLOR");

        // Neither a profile nor a debugger's socket is of use to a process that lives for a moment.
        start.Environment["DOTNET_TieredPGO"] = "0";
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return start;
    }

    private static Task<string> ReadOnOwnThread(Stream stream) => Task.Factory.StartNew(
        () => ReadAll(stream),
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    // A StreamReader would drop a byte order mark.
    private static string ReadAll(Stream stream)
    {
        using MemoryStream bytes = new();
        stream.CopyTo(bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
