using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Tests;

/// <summary>Runs the examples of the README and of docs/, so that they cannot drift from the product.</summary>
public sealed partial class ManualTests
{
    private const string Prompt = "$ ";

    public static TheoryData<string> Pages => ["README.md", .. DocsPages()];

    /// <summary>In a fresh copy of examples/, each block must print what it shows, errors included.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void ConsoleBlocksPrintWhatTheyShow(string page) => Assert.All(Blocks(page, "console"), block =>
    {
        using Scratch scratch = Scratch.WithExamples();
        Assert.Equal(block, scratch.Run(ScriptOf(block)).Output);
    });

    /// <summary>The tests beside this file compile and run them.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void CodeBlocksAreTestedCode(string page)
    {
        string[] testFiles = Directory.GetFiles(Repository.PathOf("tests/DataSelect.Tests/Manual"));
        string tested = Unindented(string.Concat(testFiles.Select(File.ReadAllText)));
        foreach (string block in Blocks(page, "csharp"))
        {
            Assert.Contains(Unindented(block), tested, StringComparison.Ordinal);
        }
    }

    /// <summary>In a row that ends with a command and its result, a space joins the output's lines.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void TablesShowTheTrueResults(string page) => Assert.All(CommandRow().Matches(Repository.Read(page)), row =>
    {
        using Scratch scratch = Scratch.WithExamples();

        ShellResult result = scratch.Run(Cell(row, "command"));

        Assert.Equal("", result.Error);
        Assert.Equal(Cell(row, "result"), result.Output.Trim().Replace('\n', ' '));
    });

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadToFiles(string page) => Assert.All(LocalLink().Matches(Repository.Read(page)), link =>
    {
        string target = Path.Combine(Path.GetDirectoryName(page)!, link.Groups["target"].Value);
        Assert.True(Path.Exists(Repository.PathOf(target)), link.Value);
    });

    private static IEnumerable<string> DocsPages() =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(page => "docs/" + Path.GetFileName(page)).Order();

    private static IEnumerable<string> Blocks(string page, string language) => CodeBlock()
        .Matches(Repository.Read(page))
        .Where(block => block.Groups["language"].Value == language)
        .Select(block => block.Groups["code"].Value);

    /// <summary>A script that echoes each command of the block and then runs it, as a terminal would show it.</summary>
    private static string ScriptOf(string block)
    {
        StringBuilder script = new();
        foreach (string line in block.Split('\n').Where(line => line.StartsWith(Prompt, StringComparison.Ordinal)))
        {
            // The echo must leave $? alone, since the next command may print it.
            string quoted = line.Replace("'", @"'\''", StringComparison.Ordinal);
            script.Append("status=$?; printf '%s\\n' '").Append(quoted).Append("'; (exit $status)\n");
            script.Append(line[Prompt.Length..]).Append('\n');
        }

        return $"{{\n{script}}} 2>&1";
    }

    private static string Cell(Match row, string name) =>
        row.Groups[name].Value.Replace(@"\|", "|", StringComparison.Ordinal);

    private static string Unindented(string code) => string.Join('\n', code.Split('\n').Select(line => line.Trim()));

    [GeneratedRegex(@"^```(?<language>\w+)\n(?<code>.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\| `(?<command>dsel [^`]*)` \| `(?<result>[^`]*)` \|$", RegexOptions.Multiline)]
    private static partial Regex CommandRow();

    [GeneratedRegex(@"\[[\w ./-]+\]\((?<target>[\w./-]+)(?:#[\w-]+)?\)")]
    private static partial Regex LocalLink();
}
