using Xunit.Sdk;

namespace DataSelect.Tests;

/// <summary>Shorthands that keep the tables of cases short.</summary>
internal static class Data
{
    private const int FailuresShown = 3;

    public static Node Json(string text) => DataFile.Parse(text, JsonFormat.Default).Root;

    public static IDataFormat Format(string name) => DataFile.Formats.Get(name);

    public static DataDocument Parse(string format, string text) => DataFile.Parse(text, Format(format));

    public static string Compact(Node node) => node is ScalarNode ? JsonText.ToString(node) : node.ToString();

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Picks again and again, so a choice may come up more than once.</summary>
    public static T[] PickMany<T>(this Random random, int count, params T[] choices) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Pick(choices))];

    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;

    /// <summary>
    /// Checks a property for each seed, and names the seed of a failure. DSEL_SEEDS sets how many are tried.
    /// </summary>
    public static void ForSeeds(int count, Action<Random> check)
    {
        if (int.TryParse(Environment.GetEnvironmentVariable("DSEL_SEEDS"), out int wanted))
        {
            count = wanted;
        }

        List<string> failures = [];
        for (int seed = 0; seed < count; seed++)
        {
            try
            {
                check(new Random(seed));
            }
            catch (XunitException failure)
            {
                failures.Add($"seed {seed}: {failure.Message}");
            }
            catch (Exception error)
            {
                failures.Add($"seed {seed}: {error}");
            }
        }

        if (failures.Count > 0)
        {
            string shortest = string.Join("\n\n", failures.OrderBy(text => text.Length).Take(FailuresShown));
            Assert.Fail($"{failures.Count} of {count} seeds failed. The shortest:\n{shortest}");
        }
    }
}
