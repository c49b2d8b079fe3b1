using System.Text;

namespace DataSelect.Tests;

/// <summary>What scripts rely on, for any data: safe shell output, paths that select, and patches that arrive.</summary>
public sealed class ScriptingTests
{
    private static readonly string[] Attacks = ["$(touch pwned)", "`touch pwned`", "'; touch pwned; '", "\"; touch pwned; \"", "x[$(touch pwned)]", "\ntouch pwned\n", "!!", "*", "\\"];

    [Theory]
    [InlineData("shell", "sh")]
    [InlineData("shell", "bash")]
    [InlineData("bash", "bash")]
    public void EvaluatedAssignmentsRunNothingAndKeepTheirValues(string format, string shell) => Data.ForSeeds(25, random =>
    {
        string Nasty() => new Values(random).Text() + random.Pick(Attacks) + new Values(random).Text();
        (string key, string value, string item) = (Nasty(), Nasty(), Nasty());
        DataDocument document = Data.Parse("json", "{}");
        document.Root = MapNode.Empty.With("v", value).With("m", MapNode.Empty.With(key, value)).With("l", ListNode.Create([item])).With("k" + key, "1");
        using Scratch scratch = new();
        scratch.Write("assignments", document.ToText(Data.Format(format)));

        ShellResult result = scratch.RunIn(shell, $"eval \"$(cat assignments)\"; printf '%s|' \"$v\" {(format == "bash" ? "\"${l[@]}\" \"${!m[@]}\" \"${m[@]}\"" : "\"$l_0\"")}");

        Assert.Equal((format == "bash" ? $"{value}|{item}|{key}|{value}|" : $"{value}|{item}|", ""), (result.Output, result.Error));
        Assert.False(File.Exists(scratch.PathOf("pwned")));
    });

    [Theory]
    [InlineData(ShellQuoting.Single)]
    [InlineData(ShellQuoting.Double)]
    public void QuotedMatchesAreOneWordEach(ShellQuoting quoting) => Data.ForSeeds(25, random =>
    {
        string[] words = [.. Enumerable.Range(0, 3).Select(_ => new Values(random).Text() + random.Pick(Attacks))];
        using MemoryStream quoted = new();
        MatchPrinter printer = new(quoted, new PrintOptions { Quoting = quoting, Separator = " " });
        Array.ForEach(words, word => printer.PrintResult(word, JsonFormat.Default));
        printer.Finish();
        using Scratch scratch = new();

        Assert.Equal(string.Concat(words.Select(word => word + "|")), scratch.RunIn("sh", "printf '%s|' " + Encoding.UTF8.GetString(quoted.ToArray())).Output);
    });

    [Theory]
    [MemberData(nameof(FormatProfiles.Names), MemberType = typeof(FormatProfiles))]
    public void EveryPathSelectsItsNodeAgain(string name) => Data.ForSeeds(200, random =>
    {
        FormatProfile profile = FormatProfiles.Get(name);
        Node root = DataFile.Create(profile.Root(random), profile.Format).Root;
        Assert.All(NodePaths.Leaves(root), leaf => Assert.All([leaf.Path.ToString(), leaf.Path.ToJsonPath()], path =>
            Assert.Same(leaf.Node, Assert.Single(Selector.Parse(path).Select(root)).Node)));
    });

    [Theory]
    [InlineData("json")]
    [InlineData("yaml")]
    public void ThePatchOfADiffTurnsOneIntoTheOther(string name) => Data.ForSeeds(1000, random =>
    {
        Node Vary(Node node) => random.OneIn(5) ? new Values(random).Any(2) : node switch
        {
            MapNode map => MapNode.Create([.. map.ChangeValues((_, value) => Vary(value)).Where(_ => !random.OneIn(4)), .. new Values(random).Map(new Values(random).Scalar)]),
            ListNode list => ListNode.Create([.. list.Select(Vary).Where(_ => !random.OneIn(4)), .. new Values(random).List(new Values(random).Scalar)]),
            _ => node,
        };
        DataDocument first = DataFile.Create(new Values(random).Map(() => new Values(random).Any(3), least: 1), Data.Format(name));
        Node second = Vary(first.Root);

        first.Root = DataPatch.Apply(first.Root, Data.Json(DataDiff.ToPatch(DataDiff.Compare(first.Root, second)).ToString()));

        Assert.Empty(DataDiff.Compare(Data.Parse(name, first.ToText()).Root, second));
    });
}
