using System.Text.RegularExpressions;
using DataSelect.Plugins;

namespace DataSelect.Fuzz;

/// <summary>The first inputs of each target, taken from the project's own cases, examples and manual.</summary>
internal sealed partial class Seeds(string repository)
{
    private const int LongestSeed = 1000;

    public void Write(string target, string folder)
    {
        Directory.CreateDirectory(folder);
        string[] seeds = [.. For(target).Where(seed => seed.Length is > 0 and <= LongestSeed).Distinct()];
        for (int i = 0; i < seeds.Length; i++)
        {
            File.WriteAllText(Path.Combine(folder, $"{i}"), seeds[i]);
        }
    }

    private static bool Has(string text, string part) => text.Contains(part, StringComparison.Ordinal);

    private static IEnumerable<string> QuotedIn(IEnumerable<string> commands) => commands
        .SelectMany(command => Quoted().Matches(command))
        .Select(match => match.Groups[1].Value);

    [GeneratedRegex("'([^']+)'")]
    private static partial Regex Quoted();

    private IEnumerable<string> For(string target) => target switch
    {
        "selector" => Selectors(),
        "jsonpath" => JsonPaths(),
        "expression" => Expressions(),
        "template" => QuotedIn(Commands()).Where(text => Has(text, "{{")),
        Targets.Detection => Documents().Select(file => file.Text),
        _ => Documents().Where(file => file.DetectFormat()?.Name == target).Select(file => file.Text),
    };

    private IEnumerable<string> Selectors()
    {
        IEnumerable<string> commands = Commands().Where(command => !Has(command, "eval"));
        return QuotedIn(commands).Where(text => text[0] is '.' or '[' or '(');
    }

    // The target puts the "$" back.
    private IEnumerable<string> JsonPaths() => QuotedIn(Commands())
        .Where(text => text is ['$', '.' or '[', ..])
        .Select(text => text[1..]);

    private IEnumerable<string> Expressions()
    {
        IEnumerable<string> commands = Commands().Where(command => Has(command, "dsel eval"));

        // Each paragraph after the first is a program and then its results.
        string[] paragraphs = File.ReadAllText(Path.Combine(repository, "tests", "expressions.txt")).Split("\n\n");
        IEnumerable<string> programs = paragraphs.Skip(1).Select(paragraph => paragraph.Split('\n')[0]);

        return QuotedIn(commands).Concat(programs);
    }

    private IEnumerable<string> Commands()
    {
        IEnumerable<string> scripts = Cases().Select(each => each["run"].ToString());
        IEnumerable<string> manualLines = FilesIn("docs").SelectMany(File.ReadLines);
        return scripts.Concat(manualLines);
    }

    private IEnumerable<SampleFile> Documents()
    {
        foreach (string path in FilesIn("examples"))
        {
            yield return new SampleFile(path, File.ReadAllText(path));
        }

        foreach (MapNode each in Cases())
        {
            MapNode files = each.GetValueOrDefault("files") as MapNode ?? MapNode.Empty;
            foreach ((string name, Node text) in files)
            {
                yield return new SampleFile(name, text.ToString());
            }
        }
    }

    private IEnumerable<MapNode> Cases() => FilesIn("tests/cases")
        .Order(StringComparer.Ordinal)
        .SelectMany(file => DataFile.Load(file).Get<ListNode>("case"))
        .Cast<MapNode>();

    private string[] FilesIn(string folder) => Directory.GetFiles(Path.Combine(repository, folder));

    private sealed record SampleFile(string Name, string Text)
    {
        public IDataFormat? DetectFormat() =>
            DataFile.Formats.FindByFileName(Name) ?? DataFile.Formats.FindByContent(new SourceText(Text));
    }
}
