using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using DataSelect.Cli;

namespace DataSelect.Tests;

/// <summary>A script that needs no shell: calls of <c>dsel</c> with literal words, joined by <c>&amp;&amp;</c>.</summary>
/// <remarks>A call may end in <c>&lt; FILE</c>. Anything else that a shell would interpret makes a script not plain.</remarks>
internal sealed partial class PlainScript(PlainScript.Call[] calls)
{
    private const string Bare = """[^\s'"\\$`|&;<>(){}*?~#]""";
    private const string SingleQuoted = "'[^']*'";
    private const string DoubleQuoted = "\"[^\"$`\\\\]*\"";
    private const string Word = $"(?:{Bare}|{SingleQuoted}|{DoubleQuoted})+";
    private const string OneCall = $@"dsel(?: +(?<word>{Word}))*(?: < (?<input>[\w.]+))?";

    // The working folder belongs to the whole process.
    private static readonly Lock WorkingFolder = new();

    /// <summary>The script's calls, or null when it needs a shell.</summary>
    public static PlainScript? Parse(string script)
    {
        if (!WholeScript().IsMatch(script) || BelongsToAProcess().IsMatch(script))
        {
            return null;
        }

        return new PlainScript([.. EachCall().Matches(script).Select(ReadCall)]);
    }

    public ShellResult Run(string folder)
    {
        using MemoryStream output = new();
        using MemoryStream error = new();
        int status = 0;
        foreach (Call call in calls)
        {
            status = RunInFolder(call, folder, output, error);
            if (status != 0)
            {
                break;
            }
        }

        return new ShellResult(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    private static Call ReadCall(Match call)
    {
        string[] words = [.. call.Groups["word"].Captures.Select(word => Unquoted(word.Value))];
        Group input = call.Groups["input"];
        return new Call(words, input.Success ? input.Value : null);
    }

    private static string Unquoted(string word) => Quoted().Replace(word, quoted => quoted.Value[1..^1]);

    private static int RunInFolder(Call call, string folder, Stream output, Stream error)
    {
        lock (WorkingFolder)
        {
            string folderBefore = Environment.CurrentDirectory;
            CultureInfo cultureBefore = CultureInfo.CurrentCulture;
            try
            {
                Environment.CurrentDirectory = folder;

                // The program is built to have no other culture.
                CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
                return RunHere(call, output, error);
            }
            finally
            {
                Environment.CurrentDirectory = folderBefore;
                CultureInfo.CurrentCulture = cultureBefore;
            }
        }
    }

    private static int RunHere(Call call, Stream output, Stream error)
    {
        using Stream input = call.InputFile is null ? Stream.Null : File.OpenRead(call.InputFile);
        using Terminal terminal = new(
            new Secrets(call.Words),
            new StandardStream(StandardStream.Input, input),
            new StandardStream(StandardStream.Output, output),
            new StandardStream(StandardStream.Error, error));
        return Application.Run(call.Words, terminal);
    }

    [GeneratedRegex($@"\A{OneCall}(?: && {OneCall})* *\z")]
    private static partial Regex WholeScript();

    [GeneratedRegex(OneCall)]
    private static partial Regex EachCall();

    [GeneratedRegex($"{SingleQuoted}|{DoubleQuoted}")]
    private static partial Regex Quoted();

    /// <summary>Descriptors, and the proxy settings that an address is fetched with, would be those of the tests.</summary>
    [GeneratedRegex("/dev/|/proc/|://")]
    private static partial Regex BelongsToAProcess();

    internal sealed record Call(string[] Words, string? InputFile);
}
