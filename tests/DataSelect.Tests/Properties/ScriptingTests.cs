using System.Text;

namespace DataSelect.Tests;

/// <summary>What scripts rely on, for any data: safe shell output, paths that select, patches that apply.</summary>
public sealed class ScriptingTests
{
    private static readonly string[] Attacks =
    [
        "$(touch pwned)",
        "`touch pwned`",
        "'; touch pwned; '",
        "\"; touch pwned; \"",
        "x[$(touch pwned)]",
        "\ntouch pwned\n",
        "!!",
        "*",
        "\\",
    ];

    [Theory]
    [InlineData("shell", "sh")]
    [InlineData("shell", "bash")]
    [InlineData("bash", "bash")]
    public void EvaluatedAssignmentsRunNothingAndKeepTheirValues(string format, string shell) =>
        Data.ForSeeds(25, random => CheckAssignments(format, shell, random));

    [Theory]
    [InlineData(ShellQuoting.Single)]
    [InlineData(ShellQuoting.Double)]
    public void QuotedMatchesAreOneWordEach(ShellQuoting quoting) => Data.ForSeeds(25, random =>
    {
        Values values = new(random);
        string[] words = [.. Enumerable.Range(0, 3).Select(_ => values.Text() + random.Pick(Attacks))];
        using Scratch scratch = new();

        ShellResult result = scratch.RunIn("sh", "printf '%s|' " + Quoted(words, quoting));

        Assert.Equal(string.Concat(words.Select(word => word + "|")), result.Output);
    });

    [Theory]
    [MemberData(nameof(FormatProfiles.Names), MemberType = typeof(FormatProfiles))]
    public void EveryPathSelectsItsNodeAgain(string name) => Data.ForSeeds(200, random =>
    {
        FormatProfile profile = FormatProfiles.Get(name);
        Node root = DataFile.Create(profile.Root(random), profile.Format).Root;
        Assert.All(NodePaths.Leaves(root), leaf =>
        {
            Assert.Same(leaf.Node, SelectOne(root, leaf.Path.ToString()));
            Assert.Same(leaf.Node, SelectOne(root, leaf.Path.ToJsonPath()));
        });
    });

    [Theory]
    [InlineData("json")]
    [InlineData("yaml")]
    public void ThePatchOfADiffTurnsOneIntoTheOther(string name) => Data.ForSeeds(1000, random =>
    {
        Values values = new(random);
        MapNode root = values.Map(() => values.Any(depth: 3), least: 1);
        DataDocument first = DataFile.Create(root, Data.Format(name));
        Node second = Vary(first.Root, random);

        string patch = DataDiff.ToPatch(DataDiff.Compare(first.Root, second)).ToString();
        first.Root = DataPatch.Apply(first.Root, Data.Json(patch));

        Node patched = Data.Parse(name, first.ToText()).Root;
        Assert.Empty(DataDiff.Compare(patched, second));
    });

    private static void CheckAssignments(string format, string shell, Random random)
    {
        string key = AttackAmidText(random);
        string value = AttackAmidText(random);
        string item = AttackAmidText(random);
        DataDocument document = Data.Parse("json", "{}");
        document.Root = MapNode.Empty
            .With("v", value)
            .With("m", MapNode.Empty.With(key, value))
            .With("l", ListNode.Create([item]))
            .With("k" + key, "1");
        using Scratch scratch = new();
        scratch.Write("assignments", document.ToText(Data.Format(format)));

        // Only the bash format has arrays. The other one has a variable for each item.
        bool hasArrays = format == "bash";
        string variables = hasArrays ? "\"$v\" \"${l[@]}\" \"${!m[@]}\" \"${m[@]}\"" : "\"$v\" \"$l_0\"";
        string expected = hasArrays ? $"{value}|{item}|{key}|{value}|" : $"{value}|{item}|";
        ShellResult result = scratch.RunIn(shell, $"eval \"$(cat assignments)\"; printf '%s|' {variables}");

        Assert.Equal("", result.Error);
        Assert.Equal(expected, result.Output);
        Assert.False(File.Exists(scratch.PathOf("pwned")));
    }

    private static string AttackAmidText(Random random)
    {
        Values values = new(random);
        return values.Text() + random.Pick(Attacks) + values.Text();
    }

    private static string Quoted(string[] words, ShellQuoting quoting)
    {
        using MemoryStream output = new();
        MatchPrinter printer = new(output, new PrintOptions { Quoting = quoting, Separator = " " });
        foreach (string word in words)
        {
            printer.PrintResult(word, JsonFormat.Default);
        }

        printer.Finish();
        return Encoding.UTF8.GetString(output.ToArray());
    }

    private static Node SelectOne(Node root, string path) => Assert.Single(Selector.Parse(path).Select(root)).Node;

    /// <summary>A copy in which, at every level, some entries are replaced, some dropped and some added.</summary>
    private static Node Vary(Node node, Random random)
    {
        Values values = new(random);
        if (random.OneIn(5))
        {
            return values.Any(depth: 2);
        }

        if (node is MapNode map)
        {
            MapNode varied = map.ChangeValues((_, value) => Vary(value, random));
            return MapNode.Create([.. MostOf(varied, random), .. values.Map(values.Scalar)]);
        }

        if (node is ListNode list)
        {
            IEnumerable<Node> varied = list.Select(item => Vary(item, random));
            return ListNode.Create([.. MostOf(varied, random), .. values.List(values.Scalar)]);
        }

        return node;
    }

    private static T[] MostOf<T>(IEnumerable<T> entries, Random random) => [.. entries.Where(_ => !random.OneIn(4))];
}
