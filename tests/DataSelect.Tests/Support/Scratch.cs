using System.Text;

namespace DataSelect.Tests;

/// <summary>A temporary folder to run commands in.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("dsel-test-").FullName;

    /// <summary>A folder that holds a copy of examples/.</summary>
    public static Scratch WithExamples()
    {
        Scratch scratch = new();
        string examples = Repository.PathOf("examples");
        foreach (string file in Directory.GetFiles(examples, "*", SearchOption.AllDirectories))
        {
            // Copying keeps the mode, which the scripts among them need.
            File.Copy(file, scratch.MakeRoomFor(Path.GetRelativePath(examples, file)));
        }

        return scratch;
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Writes a file, and gives its full path.</summary>
    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    /// <inheritdoc cref="Write(string, string)"/>
    public string Write(string name, byte[] bytes)
    {
        string path = MakeRoomFor(name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>A file's text, with its byte order mark if it has one.</summary>
    public string Read(string name) => Encoding.UTF8.GetString(File.ReadAllBytes(PathOf(name)));

    /// <summary>Runs a script in bash. Where it makes no difference, <c>dsel</c> runs in this process.</summary>
    public ShellResult Run(string script)
    {
        if (Shell.HasNamedProgram || !CommandHost.CanRun(script))
        {
            return RunIn("bash", script);
        }

        using CommandHost host = new(Folder);
        return RunIn("bash", host.Function + script);
    }

    /// <summary>Runs a script in which each call of <c>dsel</c> starts a process.</summary>
    public ShellResult RunIn(string shell, string script) => Shell.Run(shell, script, Folder);

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private string MakeRoomFor(string name)
    {
        string path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }
}
