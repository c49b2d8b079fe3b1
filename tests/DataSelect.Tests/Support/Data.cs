namespace DataSelect.Tests;

/// <summary>Shorthands that keep the tables of cases short.</summary>
internal static class Data
{
    public static Node Json(string text) => DataFile.Parse(text, JsonFormat.Default).Root;

    public static IDataFormat Format(string name) => DataFile.Formats.Get(name);

    public static DataDocument Parse(string format, string text) => DataFile.Parse(text, Format(format));

    public static string Compact(Node node) => node is ScalarNode ? JsonText.ToString(node) : node.ToString();

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;

    /// <summary>Checks a property for each seed, and names the seed of a failure. DSEL_SEEDS sets how many are tried.</summary>
    public static void ForSeeds(int count, Action<Random> check)
    {
        count = int.TryParse(Environment.GetEnvironmentVariable("DSEL_SEEDS"), out int wanted) ? wanted : count;
        List<string> failures = [];
        for (int seed = 0; seed < count; seed++)
        {
            try
            {
                check(new Random(seed));
            }
            catch (Exception error)
            {
                failures.Add($"seed {seed}: {(error is Xunit.Sdk.XunitException ? error.Message : error)}");
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} of {count} seeds failed. The shortest:\n{string.Join("\n\n", failures.OrderBy(text => text.Length).Take(3))}");
    }
}
