using System.Text.RegularExpressions;

namespace DataSelect.Fuzz;

/// <summary>The first inputs of each target, taken from the project's own cases, examples and manual.</summary>
internal static partial class Seeds
{
    private const int LongestSeed = 1000;

    public static void Write(string target, string repository, string folder)
    {
        Directory.CreateDirectory(folder);
        IEnumerable<string> seeds = target is "selector" or "jsonpath" or "expression" or "template"
            ? Queries(target, repository)
            : Documents(target, repository);
        foreach ((int index, string seed) in seeds.Where(seed => seed.Length is > 0 and <= LongestSeed).Distinct().Index())
        {
            File.WriteAllText(Path.Combine(folder, $"{index}"), seed);
        }
    }

    private static IEnumerable<MapNode> Cases(string repository) => Directory.GetFiles(Path.Combine(repository, "tests", "cases"))
        .Order(StringComparer.Ordinal)
        .SelectMany(file => DataFile.Load(file).Get<ListNode>("case"))
        .Cast<MapNode>();

    private static IEnumerable<string> Documents(string target, string repository)
    {
        IEnumerable<(string Name, string Text)> examples = Directory.GetFiles(Path.Combine(repository, "examples")).Select(file => (file, File.ReadAllText(file)));
        IEnumerable<(string Name, string Text)> caseFiles = Cases(repository)
            .SelectMany(each => each.GetValueOrDefault("files") as MapNode ?? MapNode.Empty)
            .Select(file => (file.Key, file.Value.ToString()));
        return examples.Concat(caseFiles)
            .Where(file => target == Targets.Detection || FormatOf(file.Name, file.Text) == target)
            .Select(file => file.Text);
    }

    private static string? FormatOf(string name, string text) =>
        (DataFile.Formats.FindByFileName(name) ?? DataFile.Formats.FindByContent(new Plugins.SourceText(text)))?.Name;

    private static IEnumerable<string> Queries(string target, string repository)
    {
        IEnumerable<string> commands = Cases(repository).Select(each => each["run"].ToString())
            .Concat(Directory.GetFiles(Path.Combine(repository, "docs")).SelectMany(File.ReadLines));
        IEnumerable<string> QuotedIn(Func<string, bool> fits) =>
            commands.Where(fits).SelectMany(command => Quoted().Matches(command)).Select(match => match.Groups[1].Value);

        return target switch
        {
            "selector" => QuotedIn(command => !command.Contains("eval", StringComparison.Ordinal)).Where(text => text[0] is '.' or '[' or '('),
            "jsonpath" => QuotedIn(_ => true).Where(text => text is ['$', '.' or '[', ..]).Select(text => text[1..]),
            "template" => QuotedIn(_ => true).Where(text => text.Contains("{{", StringComparison.Ordinal)),
            _ => QuotedIn(command => command.Contains("dsel eval", StringComparison.Ordinal)).Concat(Programs(repository)),
        };
    }

    // Each paragraph after the first is a program and then its results.
    private static IEnumerable<string> Programs(string repository) =>
        File.ReadAllText(Path.Combine(repository, "tests", "expressions.txt")).Split("\n\n").Skip(1).Select(paragraph => paragraph.Split('\n')[0]);

    [GeneratedRegex("'([^']+)'")]
    private static partial Regex Quoted();
}
