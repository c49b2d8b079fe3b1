using System.Text;

namespace DataSelect.Tests;

/// <summary>Random edits of repeated INI keys, held against a plain list of values for each key.</summary>
public sealed class RepeatTests
{
    private static readonly string[] Keys = ["a", "b", "c"];

    [Theory]
    [InlineData("a.ini")]
    [InlineData("a.service")]
    [InlineData(".gitconfig")]
    [InlineData("php.ini")]
    [InlineData("my.cnf")]
    [InlineData(".npmrc")]
    [InlineData(".editorconfig")]
    public void EachRepeatIsEditedAlone(string fileName) => Data.ForSeeds(150, random =>
    {
        Dictionary<string, List<string>> values = Keys.ToDictionary(key => key, _ => new List<string>());
        string original = Generate(random, values);
        DataDocument document = Load(original, fileName);

        int edits = random.Next(1, 5);
        for (int i = 0; i < edits; i++)
        {
            string key = random.Pick(Keys);
            Edit(document, $"s.{key}", values[key], $"new{i}", random);
        }

        string text = document.ToText();
        DataDocument read = Load(text, fileName);
        foreach ((string key, List<string> expected) in values)
        {
            Assert.Equal(expected, read.Select($"s.{key}").Select(match => match.Node.ToString()));
            Assert.Equal(expected.LastOrDefault(), document.TryGet($"s.{key}", out string? last) ? last : null);
        }

        Assert.Equal(CommentsOf(original), CommentsOf(text));
    });

    [Theory]
    [InlineData("a.ini")]
    [InlineData("a.service")]
    [InlineData(".gitconfig")]
    public void AppendingARepeatAndDeletingItRestoresTheBytes(string fileName) => Data.ForSeeds(150, random =>
    {
        Dictionary<string, List<string>> values = Keys.ToDictionary(key => key, _ => new List<string>());
        string original = Generate(random, values);
        string repeated = random.OneIn(2) ? "s" : $"s.{Keys[0]}";

        DataDocument added = Load(original, fileName);
        added.Put($"{repeated}[]", repeated == "s" ? MapNode.Empty.With("k", "new") : "new");
        DataDocument deleted = Load(added.ToText(), fileName);
        deleted.Delete($"{repeated}[-1]");

        Assert.Equal(original, deleted.ToText());
    });

    private static DataDocument Load(string text, string fileName) =>
        DataFile.Parse(text, IniFormat.Default, new LoadOptions { Name = fileName });

    private static string[] CommentsOf(string text) => [.. text.Split('\n').Where(line => line.StartsWith('#'))];

    // Each key stands at least once. The keys interleave, and the section may come in several parts.
    private static string Generate(Random random, Dictionary<string, List<string>> values)
    {
        string[] lines = [.. Keys, .. random.GetItems(Keys, random.Next(6))];
        random.Shuffle(lines);

        StringBuilder text = new("[s]\n");
        for (int i = 0; i < lines.Length; i++)
        {
            if (random.OneIn(5))
            {
                text.Append(random.Pick(["\n[s]\n", "\n[t]\nx=1\n\n[s]\n"]));
            }

            if (random.OneIn(4))
            {
                text.Append("# note ").Append(i).Append('\n');
            }

            string value = $"old{i}";
            values[lines[i]].Add(value);
            text.Append(lines[i]).Append('=').Append(value).Append('\n');
        }

        return text.ToString();
    }

    private static void Edit(DataDocument document, string key, List<string> values, string value, Random random)
    {
        int index = random.Next(values.Count);
        if (values.Count > 1 && random.OneIn(3))
        {
            document.Delete($"{key}[{index}]");
            values.RemoveAt(index);
        }
        else if (random.OneIn(3))
        {
            document.Put(key, value);
            values[^1] = value;
        }
        else if (random.OneIn(2))
        {
            document.Put($"{key}[{index}]", value);
            values[index] = value;
        }
        else
        {
            document.Put($"{key}[]", value);
            values.Add(value);
        }
    }
}
