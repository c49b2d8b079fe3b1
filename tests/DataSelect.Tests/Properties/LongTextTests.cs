using System.Globalization;
using System.Text;
using DataSelect.Plugins;

namespace DataSelect.Tests;

/// <summary>Long input takes other ways than short input, which must give the same answers.</summary>
public sealed class LongTextTests
{
    [Fact]
    public void PlacesOnLongLinesAreRight() => Data.ForSeeds(10, random =>
    {
        string[] lines = [.. Enumerable.Range(0, 5).Select(_ => Characters(random, random.Pick(1, 100, 5000, 9000)))];
        string[] ends = [.. lines.Select(_ => random.Pick("\n", "\r\n", "\r"))];
        ends[^1] = "";
        SourceText source = new(string.Concat(lines.Zip(ends, string.Concat)));
        int start = 0;
        for (int line = 0; line < lines.Length; line++)
        {
            Rune[] characters = [.. lines[line].EnumerateRunes()];
            int end = start + Encoding.UTF8.GetByteCount(lines[line]);
            foreach (int column in (int[])[0, random.Next(characters.Length), characters.Length])
            {
                int offset = start + characters[..column].Sum(character => character.Utf8SequenceLength);
                Assert.Equal((new SourceLocation(null, line + 1, column + 1), start, end), (source.Locate(offset), source.LineStart(offset), source.LineEnd(offset)));
            }

            start = end + ends[line].Length;
        }
    });

    [Fact]
    public void SlicesOfALongStringCountCodePoints() => Data.ForSeeds(20, random =>
    {
        string text = Characters(random, random.Pick(64, 128, 2000));
        Rune[] characters = [.. text.EnumerateRunes()];
        int start = random.Next(characters.Length);
        int end = random.Pick(characters.Length, random.Next(start, characters.Length));
        IReadOnlyList<Node> results = Data.Parse("json", $"\"{text}\"").Evaluate($"length, .[{start}:{end}]");
        Assert.Equal([$"{characters.Length}", string.Concat(characters[start..end])], results.Select(result => result.ToString()));
    });

    [Fact]
    public void TheDiffOfALongFileLeadsToItsNewText() => Data.ForSeeds(30, random =>
    {
        int variety = random.Pick(3, 300, 100_000);
        List<int> items = [.. Enumerable.Range(0, 2500).Select(_ => random.Next(variety))];
        string before = string.Concat(items.Select(item => $"- {item}\n"));
        for (int edits = random.Pick(1, 20, 400); edits > 0; edits--)
        {
            int at = random.Next(items.Count);
            items.RemoveRange(at, Math.Min(items.Count - at - 1, random.OneIn(100) ? 300 : random.Next(3)));
            items.InsertRange(at, Enumerable.Range(0, random.OneIn(100) ? 300 : random.Next(3)).Select(_ => random.Next(variety)));
        }

        DataDocument document = Data.Parse("yaml", before);
        document.Root = ListNode.Create(items.Select(item => (Node)item));
        Assert.Equal(document.ToText(), Patched(before, document.ToDiff()));
    });

    [Fact]
    public void TheDiffOfALongFileOfLikeLinesHasOnlyWhatChanged()
    {
        DataDocument document = Data.Parse("yaml", string.Concat(Enumerable.Repeat("- a: 1\n  b: 2\n", 3000)));
        document.PutAll("[*].c", 3);
        string[] changed = [.. document.ToDiff().Split('\n').Skip(2).Where(line => line is ['+' or '-', ..])];
        Assert.Equal(Enumerable.Repeat("+  c: 3", 3000), changed);
    }

    private static string Characters(Random random, int count) => string.Concat(Enumerable.Range(0, count).Select(_ => random.Pick("a", "é", "€", "🚀")));

    // As strict as patch without fuzz: each line of context must stand exactly where its hunk says.
    private static string Patched(string text, string diff)
    {
        string[] old = text.Split('\n');
        List<string> result = [];
        int next = 0;
        foreach (string line in diff.Split('\n').Skip(2).SkipLast(1))
        {
            if (line[0] == '@')
            {
                int[] starts = [.. line.Split(' ')[1..3].Select(range => int.Parse(range[1..].Split(',')[0], CultureInfo.InvariantCulture) - 1)];
                result.AddRange(old[next..starts[0]]);
                next = starts[0];
                Assert.Equal(starts[1], result.Count);
                continue;
            }

            if (line[0] != '+')
            {
                Assert.Equal(old[next++], line[1..]);
            }

            if (line[0] != '-')
            {
                result.Add(line[1..]);
            }
        }

        return string.Join('\n', [.. result, .. old[next..]]);
    }
}
