using System.Globalization;
using System.Text;
using DataSelect.Plugins;

namespace DataSelect.Tests;

/// <summary>Long input takes other ways than short input, which must give the same answers.</summary>
public sealed class LongTextTests
{
    // A diff starts with the names of the two files.
    private const int DiffHeaderLines = 2;

    [Fact]
    public void PlacesOnLongLinesAreRight() => Data.ForSeeds(10, random =>
    {
        string[] lines = new string[5];
        for (int line = 0; line < lines.Length; line++)
        {
            lines[line] = Characters(random, count: random.Pick(1, 100, 5000, 9000));
        }

        string[] lineEnds = random.PickMany(lines.Length, "\n", "\r\n", "\r");
        lineEnds[^1] = "";
        SourceText source = new(string.Concat(lines.Zip(lineEnds, string.Concat)));

        int start = 0;
        for (int line = 0; line < lines.Length; line++)
        {
            Rune[] characters = [.. lines[line].EnumerateRunes()];
            int end = start + Encoding.UTF8.GetByteCount(lines[line]);
            int[] columns = [0, random.Next(characters.Length), characters.Length];
            foreach (int column in columns)
            {
                int offset = start + characters[..column].Sum(character => character.Utf8SequenceLength);
                Assert.Equal(new SourceLocation(null, line + 1, column + 1), source.Locate(offset));
                Assert.Equal(start, source.LineStart(offset));
                Assert.Equal(end, source.LineEnd(offset));
            }

            start = end + lineEnds[line].Length;
        }
    });

    [Fact]
    public void SlicesOfALongStringCountCodePoints() => Data.ForSeeds(20, random =>
    {
        string text = Characters(random, count: random.Pick(64, 128, 2000));
        Rune[] characters = [.. text.EnumerateRunes()];
        int start = random.Next(characters.Length);
        int end = random.Pick(characters.Length, random.Next(start, characters.Length));

        IReadOnlyList<Node> results = Data.Parse("json", $"\"{text}\"").Evaluate($"length, .[{start}:{end}]");

        string[] expected = [$"{characters.Length}", string.Concat(characters[start..end])];
        Assert.Equal(expected, results.Select(result => result.ToString()));
    });

    [Fact]
    public void TheDiffOfALongFileLeadsToItsNewText() => Data.ForSeeds(30, random =>
    {
        int variety = random.Pick(3, 300, 100_000);
        List<int> items = Numbers(random, count: 2500, variety);
        string before = string.Concat(items.Select(item => $"- {item}\n"));

        int edits = random.Pick(1, 20, 400);
        for (int i = 0; i < edits; i++)
        {
            int at = random.Next(items.Count);
            int removable = items.Count - at - 1;
            items.RemoveRange(at, Math.Min(removable, EditLength(random)));
            items.InsertRange(at, Numbers(random, EditLength(random), variety));
        }

        DataDocument document = Data.Parse("yaml", before);
        document.Root = ListNode.Create(items.Select(item => (Node)item));
        Assert.Equal(document.ToText(), Patched(before, document.ToDiff()));
    });

    [Fact]
    public void TheDiffOfALongFileOfLikeLinesHasOnlyWhatChanged()
    {
        const int Items = 3000;
        DataDocument document = Data.Parse("yaml", string.Concat(Enumerable.Repeat("- a: 1\n  b: 2\n", Items)));
        document.PutAll("[*].c", 3);

        IEnumerable<string> lines = document.ToDiff().Split('\n').Skip(DiffHeaderLines);
        string[] changed = [.. lines.Where(line => line is ['+' or '-', ..])];
        Assert.Equal(Enumerable.Repeat("+  c: 3", Items), changed);
    }

    // In UTF-8 these take one, two, three and four bytes.
    private static string Characters(Random random, int count) =>
        string.Concat(random.PickMany(count, "a", "é", "€", "🚀"));

    private static List<int> Numbers(Random random, int count, int variety) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(variety))];

    private static int EditLength(Random random) => random.OneIn(100) ? 300 : random.Next(3);

    // As strict as patch without fuzz: each line of context must stand exactly where its hunk says.
    private static string Patched(string text, string diff)
    {
        string[] old = text.Split('\n');
        List<string> result = [];
        int next = 0;
        foreach (string line in diff.Split('\n').Skip(DiffHeaderLines).SkipLast(1))
        {
            char mark = line[0];
            if (mark == '@')
            {
                // A hunk starts with a line such as "@@ -10,7 +12,8 @@".
                string[] words = line.Split(' ');
                int oldStart = FirstIndexOf(words[1]);
                int newStart = FirstIndexOf(words[2]);
                result.AddRange(old[next..oldStart]);
                next = oldStart;
                Assert.Equal(newStart, result.Count);
                continue;
            }

            string content = line[1..];
            if (mark != '+')
            {
                Assert.Equal(old[next], content);
                next++;
            }

            if (mark != '-')
            {
                result.Add(content);
            }
        }

        result.AddRange(old[next..]);
        return string.Join('\n', result);
    }

    // The range "-10,7" starts at index 9.
    private static int FirstIndexOf(string range)
    {
        string lineNumber = range[1..].Split(',')[0];
        return int.Parse(lineNumber, CultureInfo.InvariantCulture) - 1;
    }
}
