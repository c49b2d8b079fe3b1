namespace DataSelect.Readers;

/// <summary>The readers that are asked through a script, which takes many files at once.</summary>
/// <remarks>
/// A script ends its answer for each file with the character RS. An answer with NAK in it is a failure, and the rest
/// is the complaint. Our own scripts answer with names and values in turn, and end each with NUL.
/// </remarks>
internal static class RealReaders
{
    private const char EndOfAnswer = '\u001E';
    private const char Failed = '\u0015';

    // A key alone is true to git and a switch to MySQL, which an empty value is not.
    private const string NoValue = "<no value>";

    // Debian's packages are installed for this one, whichever is first on the PATH.
    private const string SystemPython = "/usr/bin/python3";

    public static RealReader Git { get; } = Scripted("git config", ["sh", Script("git.sh")], GitEntries);

    public static RealReader MySql { get; } = Scripted("my_print_defaults", ["sh", Script("mysql.sh")], MySqlEntries);

    public static RealReader Sh { get; } = Scripted("sh", ["env", "-i", "sh", Script("source.sh")], Variables);

    public static RealReader Php { get; } = Scripted("parse_ini_file", ["php", "-n", Script("read.php")], Pairs);

    public static RealReader Java { get; } = Scripted("Properties", ["java", Script("ReadProperties.java")], Pairs);

    public static RealReader PythonDotenv { get; } = Python("dotenv") with { Name = "python-dotenv" };

    public static RealReader Python(string module) =>
        Scripted(module, [SystemPython, Script("read.py"), module], Pairs);

    public static RealReader Node(string module, string name) =>
        Scripted(name, ["node", Script("read.cjs"), module], Pairs);

    private static string Script(string name) => Path.Combine(AppContext.BaseDirectory, "scripts", name);

    private static RealReader Scripted(
        string name, string[] command, Func<string, IEnumerable<(string, string?)>> entriesOf)
    {
        return new RealReader(name, Read);

        Reading[] Read(string folder, string[] files)
        {
            (string output, string errors) = ChildProcess.Run(folder, [.. command, .. files]);
            string[] answers = output.Split(EndOfAnswer)[..^1];
            if (answers.Length != files.Length)
            {
                throw new InvalidOperationException($"{name} read {answers.Length} of {files.Length} files: {errors}");
            }

            return [.. answers.Select(ToReading)];
        }

        Reading ToReading(string answer) =>
            answer.Contains(Failed) ? Reading.Failure(answer.Trim(Failed)) : Reading.Of(entriesOf(answer));
    }

    private static string[] Fields(string answer) => answer.Split('\0')[..^1];

    private static IEnumerable<(string, string?)> Pairs(string answer) =>
        Fields(answer).Chunk(2).Select(pair => (pair[0], (string?)pair[1]));

    private static IEnumerable<(string, string?)> GitEntries(string answer) =>
        Fields(answer).Select(entry => Cut(entry, '\n'));

    // Where sh is bash, it exports two variables of its own.
    private static IEnumerable<(string Name, string? Value)> Variables(string answer) =>
        Fields(answer).Select(entry => Cut(entry, '=')).Where(variable => variable.Name is not ("_" or "SHLVL"));

    // Each option starts a line with "--", and its value may have more lines.
    private static IEnumerable<(string, string?)> MySqlEntries(string answer) =>
        $"\n{answer}"[..^1].Split("\n--").Skip(1).Select(option => Cut($"main.{option}", '='));

    private static (string Name, string? Value) Cut(string entry, char separator)
    {
        string[] parts = entry.Split(separator, 2);
        return (parts[0], parts.ElementAtOrDefault(1) ?? NoValue);
    }
}
