using Tomlyn;
using Tomlyn.Model;

namespace DataSelect.Tests;

/// <summary>
/// Runs the tables in tests/cases. Each case runs <c>run</c> in a folder that holds <c>files</c>; it must exit with <c>exit</c>,
/// print exactly <c>out</c>, mention each of <c>err</c>, and leave the files as they were but for those in <c>after</c>.
/// </summary>
/// <remarks>Those in tests/system need root or other programs, and are left out where their <c>needs</c> command fails.</remarks>
public static class CommandCaseTests
{
    private static readonly Dictionary<string, TomlTable> Table = ReadCases("cases").Concat(ReadSystemCases()).ToDictionary();

    public static TheoryData<string> Half(int which) => [.. Table.Keys.Order(StringComparer.Ordinal).Where((_, index) => index % 2 == which)];

    private static IEnumerable<KeyValuePair<string, TomlTable>> ReadCases(string folder) =>
        Directory.GetFiles(Path.Combine(Scratch.Repository, "tests", folder), "*.toml")
            .SelectMany(file => ((TomlTableArray)TomlSerializer.Deserialize<TomlTable>(File.ReadAllText(file))!["case"])
                .Select(each => KeyValuePair.Create($"{Path.GetFileNameWithoutExtension(file)}/{each["name"]}", each)));

    private static IEnumerable<KeyValuePair<string, TomlTable>> ReadSystemCases() =>
        ReadCases("system").GroupBy(each => (string)each.Value["needs"]).Where(group => IsMet(group.Key)).SelectMany(group => group);

    private static bool IsMet(string need)
    {
        using Scratch scratch = new();
        return scratch.Run(need).Status == 0;
    }

    private static void Check(string name)
    {
        TomlTable test = Table[name];
        Dictionary<string, string> Files(string key) => test.TryGetValue(key, out object? files) ? ((TomlTable)files).ToDictionary(file => file.Key, file => (string)file.Value) : [];
        using Scratch scratch = new();
        foreach ((string file, string text) in Files("files"))
        {
            scratch.Write(file, text);
        }

        ShellResult result = scratch.Run((string)test["run"]);

        Assert.True(result.Status == (test.TryGetValue("exit", out object? status) ? (long)status : 0), $"exit {result.Status}: {result.Error}");
        Assert.Equal(test.TryGetValue("out", out object? output) ? (string)output : "", result.Output);
        Assert.All(test.TryGetValue("err", out object? words) ? (TomlArray)words : [], word => Assert.Contains((string)word!, result.Error, StringComparison.OrdinalIgnoreCase));
        Assert.DoesNotContain("internal error", result.Error, StringComparison.Ordinal);
        Assert.All(Files("after").UnionBy(Files("files"), file => file.Key), file => Assert.Equal(file.Value, scratch.Read(file.Key)));
    }

    // Each case starts a process, and only classes run side by side.
    public sealed class Even
    {
        [Theory]
        [MemberData(nameof(Half), 0, MemberType = typeof(CommandCaseTests))]
        public void GivesTheExactResult(string name) => Check(name);
    }

    public sealed class Odd
    {
        [Theory]
        [MemberData(nameof(Half), 1, MemberType = typeof(CommandCaseTests))]
        public void GivesTheExactResult(string name) => Check(name);
    }
}
