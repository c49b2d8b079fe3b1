namespace DataSelect.Tests;

/// <summary>Runs the tables in tests/cases and tests/system. <see cref="CommandCase"/> has their keys.</summary>
public static class CommandCaseTests
{
    private static readonly Dictionary<string, CommandCase> Cases = CommandCase.ReadFolder("tests/cases");

    public static TheoryData<string> Half(int which) =>
        [.. Cases.Keys.Order(StringComparer.Ordinal).Where((_, index) => index % 2 == which)];

    private static void Check(CommandCase expected, Func<Scratch, string, ShellResult> run)
    {
        using Scratch scratch = new();
        foreach ((string name, string text) in expected.FilesBefore)
        {
            scratch.Write(name, text);
        }

        ShellResult result = run(scratch, expected.Script);

        Assert.True(result.Status == expected.Status, $"exit {result.Status}: {result.Error}");
        Assert.Equal(expected.Output, result.Output);
        foreach (string phrase in expected.ErrorPhrases)
        {
            Assert.Contains(phrase, result.Error, StringComparison.OrdinalIgnoreCase);
        }

        Assert.DoesNotContain("internal error", result.Error, StringComparison.Ordinal);
        Assert.All(expected.FilesAfter, file => Assert.Equal(file.Value, scratch.Read(file.Key)));
    }

    private static ShellResult RunQuickly(Scratch scratch, string script) => scratch.Run(script);

    private static ShellResult RunInProcesses(Scratch scratch, string script) => scratch.RunIn("bash", script);

    // Only classes run side by side, so the cases are dealt out to two.
    public sealed class Even
    {
        [Theory]
        [MemberData(nameof(Half), 0, MemberType = typeof(CommandCaseTests))]
        public void GivesTheExactResult(string name) => Check(Cases[name], RunQuickly);
    }

    public sealed class Odd
    {
        [Theory]
        [MemberData(nameof(Half), 1, MemberType = typeof(CommandCaseTests))]
        public void GivesTheExactResult(string name) => Check(Cases[name], RunQuickly);
    }

    /// <summary>These need root or other programs, and are left out where those are missing.</summary>
    public sealed class OfSystem
    {
        private static readonly Dictionary<string, CommandCase> SystemCases = CommandCase.ReadFolder("tests/system");

        public static TheoryData<string> ThatCanRun =>
        [
            .. SystemCases.Keys
                .GroupBy(name => SystemCases[name].Need)
                .Where(group => IsMet(group.Key))
                .SelectMany(group => group),
        ];

        [Theory]
        [MemberData(nameof(ThatCanRun))]
        public void GivesTheExactResult(string name) => Check(SystemCases[name], RunInProcesses);

        private static bool IsMet(string need)
        {
            using Scratch scratch = new();
            return RunInProcesses(scratch, need).Status == 0;
        }
    }
}
