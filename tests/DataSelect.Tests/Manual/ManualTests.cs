using System.Text.RegularExpressions;

namespace DataSelect.Tests;

/// <summary>Runs the examples of the README and of docs/, so that they cannot drift from the product.</summary>
public sealed partial class ManualTests
{
    public static TheoryData<string> Pages => ["README.md", .. Directory.GetFiles(Path.Combine(Scratch.Repository, "docs"), "*.md").Select(page => "docs/" + Path.GetFileName(page)).Order()];

    /// <summary>Each console block starts in a fresh copy of examples/, and must print exactly what it shows, errors included.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void ConsoleBlocksPrintWhatTheyShow(string page) => Assert.All(Blocks(page, "console"), block =>
    {
        using Scratch scratch = Scratch.WithExamples();
        IEnumerable<string> commands = block.Split('\n').Where(line => line.StartsWith("$ ", StringComparison.Ordinal));
        string script = string.Concat(commands.Select(line => $"status=$?; printf '%s\\n' '{line.Replace("'", "'\\''", StringComparison.Ordinal)}'; (exit $status)\n{line[2..]}\n"));
        Assert.Equal(block, scratch.Run("exec 2>&1\n" + script).Output);
    });

    /// <summary>The tests beside this file compile and run them.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void CodeBlocksAreTestedCode(string page)
    {
        string tested = Unindented(string.Concat(Directory.GetFiles(Path.Combine(Scratch.Repository, "tests", "DataSelect.Tests", "Manual")).Select(File.ReadAllText)));
        Assert.All(Blocks(page, "csharp"), block => Assert.Contains(Unindented(block), tested, StringComparison.Ordinal));
    }

    /// <summary>In a table whose last two columns are a command and its result, lines of output are joined by a space.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void TablesShowTheTrueResults(string page) => Assert.All(CommandRow().Matches(Read(page)), row =>
    {
        using Scratch scratch = Scratch.WithExamples();
        string Cell(int group) => row.Groups[group].Value.Replace(@"\|", "|", StringComparison.Ordinal);
        ShellResult result = scratch.Run(Cell(1));
        Assert.Equal((Cell(2), ""), (result.Output.Trim().Replace('\n', ' '), result.Error));
    });

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadToFiles(string page) => Assert.All(LocalLink().Matches(Read(page)), link =>
        Assert.True(Path.Exists(Path.Combine(Scratch.Repository, Path.GetDirectoryName(page)!, link.Groups[1].Value)), link.Value));

    private static string Read(string page) => File.ReadAllText(Path.Combine(Scratch.Repository, page));

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(Read(page), $"^```{language}\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline).Select(block => block.Groups[1].Value);

    private static string Unindented(string code) => string.Join('\n', code.Split('\n').Select(line => line.Trim()));

    [GeneratedRegex(@"\| `(dsel [^`]*)` \| `([^`]*)` \|$", RegexOptions.Multiline)]
    private static partial Regex CommandRow();

    [GeneratedRegex(@"\[[\w ./-]+\]\(([\w./-]+)(?:#[\w-]+)?\)")]
    private static partial Regex LocalLink();
}
