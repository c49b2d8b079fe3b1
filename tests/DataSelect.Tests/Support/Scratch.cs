using System.Diagnostics;
using System.Text;

namespace DataSelect.Tests;

internal sealed record ShellResult(int Status, string Output, string Error);

/// <summary>A temporary folder, and a bash in it that has <c>dsel</c> on its path.</summary>
internal sealed class Scratch : IDisposable
{
    private static readonly UTF8Encoding Utf8 = new(false);

    /// <summary>The checkout.</summary>
    public static string Repository { get; } = FindRepository();

    /// <summary>The program under test: the one that DSEL names, which may be the native one, or else the one just built.</summary>
    public static string Program { get; } = Path.GetFullPath(Environment.GetEnvironmentVariable("DSEL") ?? Path.Combine(AppContext.BaseDirectory, "dsel"));

    public string Folder { get; } = Directory.CreateTempSubdirectory("dsel-test-").FullName;

    /// <summary>A folder that holds a copy of examples/.</summary>
    public static Scratch WithExamples()
    {
        (Scratch scratch, string examples) = (new(), Path.Combine(Repository, "examples"));
        foreach (string file in Directory.GetFiles(examples, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, scratch.Write(Path.GetRelativePath(examples, file), ""), overwrite: true);
        }

        return scratch;
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, Utf8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public string Read(string name) => Utf8.GetString(File.ReadAllBytes(PathOf(name)));

    public ShellResult Run(string script, string shell = "bash")
    {
        ProcessStartInfo start = new(shell, shell == "bash" ? ["-o", "pipefail", "-c", script] : ["-c", script])
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = Path.GetDirectoryName(Program) + Path.PathSeparator + start.Environment["PATH"];
        start.Environment["LC_ALL"] = "C.UTF-8";
        start.Environment["DOTNET_TieredPGO"] = "0";
        start.Environment["NO_PROXY"] = start.Environment["no_proxy"] = "127.0.0.1";
        start.Environment.Remove("NO_COLOR");
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        using MemoryStream output = new();
        using MemoryStream error = new();
        Thread[] readers = [new(() => process.StandardOutput.BaseStream.CopyTo(output)), new(() => process.StandardError.BaseStream.CopyTo(error))];
        Array.ForEach(readers, reader => reader.Start());
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
        }

        Array.ForEach(readers, reader => reader.Join());
        return new ShellResult(process.ExitCode, Utf8.GetString(output.ToArray()), Utf8.GetString(error.ToArray()));
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string FindRepository()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "DataSelect.slnx")))
        {
            folder = Path.GetDirectoryName(folder)!;
        }

        return folder;
    }
}
