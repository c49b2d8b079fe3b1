namespace DataSelect.Tests;

/// <summary>Runs the tables in tests/cases and tests/system. <see cref="CommandCase"/> has their keys.</summary>
/// <remarks>The cases in tests/system need root or other programs, and are left out where those are missing.</remarks>
public static class CommandCaseTests
{
    private static readonly Dictionary<string, CommandCase> Cases =
        CommandCase.ReadFolder("tests/cases").Concat(SystemCasesThatCanRun()).ToDictionary(each => each.Name);

    public static TheoryData<string> Half(int which) =>
        [.. Cases.Keys.Order(StringComparer.Ordinal).Where((_, index) => index % 2 == which)];

    private static IEnumerable<CommandCase> SystemCasesThatCanRun() => CommandCase.ReadFolder("tests/system")
        .GroupBy(each => each.Need)
        .Where(group => IsMet(group.Key))
        .SelectMany(group => group);

    private static bool IsMet(string need)
    {
        using Scratch scratch = new();
        return scratch.RunIn("bash", need).Status == 0;
    }

    private static void Check(CommandCase expected)
    {
        using Scratch scratch = new();
        foreach ((string name, string text) in expected.FilesBefore)
        {
            scratch.Write(name, text);
        }

        ShellResult result = expected.IsOfSystem
            ? scratch.RunIn("bash", expected.Script)
            : scratch.Run(expected.Script);

        Assert.True(result.Status == expected.Status, $"exit {result.Status}: {result.Error}");
        Assert.Equal(expected.Output, result.Output);
        foreach (string phrase in expected.ErrorPhrases)
        {
            Assert.Contains(phrase, result.Error, StringComparison.OrdinalIgnoreCase);
        }

        Assert.DoesNotContain("internal error", result.Error, StringComparison.Ordinal);
        Assert.All(expected.FilesAfter, file => Assert.Equal(file.Value, scratch.Read(file.Key)));
    }

    // Only classes run side by side, so the cases are dealt out to two.
    public sealed class Even
    {
        [Theory]
        [MemberData(nameof(Half), 0, MemberType = typeof(CommandCaseTests))]
        public void GivesTheExactResult(string name) => Check(Cases[name]);
    }

    public sealed class Odd
    {
        [Theory]
        [MemberData(nameof(Half), 1, MemberType = typeof(CommandCaseTests))]
        public void GivesTheExactResult(string name) => Check(Cases[name]);
    }
}
