namespace DataSelect.Tests;

/// <summary>Random edits of flat keys that are read as nested, held against the same edits of nested data.</summary>
public sealed class NestingTests
{
    private static readonly string[] Names = ["a", "b", "c"];

    [Theory]
    [InlineData("properties", ".", "[{0}]")]
    [InlineData("properties", ".", ".{0}")]
    [InlineData("env", "__", "__{0}")]
    public void AnEditGivesTheNestedDataAndKeepsOtherLines(string format, string separator, string index) =>
        Data.ForSeeds(200, random =>
        {
            Node data = RandomMap(random, depth: 3);
            SelectorMatch[] leaves = [.. NodePaths.Leaves(data)];
            random.Shuffle(leaves);
            string[] lines = [.. leaves.Select(leaf => $"{KeyOf(leaf.Path, separator, index)}={leaf.Node}")];
            DataDocument document = Load(string.Join('\n', lines), format);
            Assert.True(Node.DeepEquals(data, document.Root));

            SelectorMatch target = random.Pick(leaves);
            Selector selector = Selector.Parse(target.Path.ToString());
            Node value = RandomValue(random, depth: 2);
            document.Put(selector, value);

            string text = document.ToText();
            Assert.True(Node.DeepEquals(selector.Put(data, value), Load(text, format).Root), text);

            string key = KeyOf(target.Path, separator, index);
            bool IsOther(string line) => !line.StartsWith(key, StringComparison.Ordinal);
            Assert.Equal(lines.Where(IsOther), text.Split('\n').Where(IsOther));
        });

    private static DataDocument Load(string text, string format) =>
        DataFile.Parse(text, DataFile.Formats.Get(format), new LoadOptions { Nest = true });

    private static string KeyOf(NodePath path, string separator, string index)
    {
        if (path.Parent!.Parent is null)
        {
            return path.Key!;
        }

        string parent = KeyOf(path.Parent, separator, index);
        if (path.Key is { } name)
        {
            return parent + separator + name;
        }

        return parent + index.Replace("{0}", $"{path.Index}", StringComparison.Ordinal);
    }

    private static MapNode RandomMap(Random random, int depth)
    {
        IEnumerable<string> names = Names.Take(random.Next(1, Names.Length + 1));
        return MapNode.Create(names.Select(name => KeyValuePair.Create(name, RandomValue(random, depth - 1))));
    }

    private static Node RandomValue(Random random, int depth)
    {
        if (depth == 0 || random.OneIn(3))
        {
            return $"v{random.Next(100)}";
        }

        if (random.OneIn(2))
        {
            return RandomMap(random, depth);
        }

        return ListNode.Create(Enumerable.Range(0, random.Next(1, 4)).Select(_ => RandomValue(random, depth - 1)));
    }
}
