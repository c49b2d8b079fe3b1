namespace DataSelect.Tests;

public sealed class MovingTests
{
    [Fact]
    public void ADocumentMovesAndCopiesWithText()
    {
        DataDocument document = Data.Parse("yaml", "# how many\ncount: 0x3 # two\nkind: job\n");

        document.Move("count", "replicas");
        document.Copy(Selector.Parse("kind"), Selector.Parse("meta.kind"));

        Assert.Equal("# how many\nreplicas: 0x3 # two\nkind: job\nmeta:\n  kind: job\n", document.ToText());
    }

    [Fact]
    public void AMoveKeepsTheVeryNode()
    {
        Node root = Data.Json("""{"a": {"b": [1]}}""");

        Node moved = Selector.Parse("a.b").Move(root, Selector.Parse("c"));

        Assert.Same(((MapNode)((MapNode)root)["a"])["b"], ((MapNode)moved)["c"]);
    }

    [Fact]
    public void AnEntryGoesOnOneSideOnly()
    {
        PutOptions both = new() { Before = Selector.Parse("a"), After = Selector.Parse("a") };

        Assert.Throws<ArgumentException>(() => Selector.Parse("b").Put(Data.Json("""{"a": 1}"""), 2, both));
    }

    [Fact]
    public void ARunOfMovesInAListKeepsEachCommentWithItsItem() => Data.ForSeeds(100, random =>
    {
        int count = random.Next(1, 40);
        List<string> items = [.. Enumerable.Range(0, count).Select(i => $"# above {i}\n- {i % 3} # {i}\n")];
        DataDocument document = Data.Parse("yaml", "l:\n" + string.Concat(items));
        for (int step = random.Next(20); step >= 0; step--)
        {
            (int from, int to) = (random.Next(items.Count), random.Next(items.Count));
            document.Move($"l[{from}]", $"l[{to}]");

            string item = items[from];
            items.RemoveAt(from);
            items.Insert(to, item);
        }

        Assert.Equal("l:\n" + string.Concat(items), document.ToText());
    });

    [Fact]
    public void ARunOfRenamesKeepsEachEntryInItsPlace() => Data.ForSeeds(100, random =>
    {
        string[] keys = [.. Enumerable.Range(0, random.Next(1, 40)).Select(i => $"k{i}")];
        string Text() => string.Concat(keys.Select((key, i) => $"{key}: 0x{i} # {i}\n"));

        DataDocument document = Data.Parse("yaml", Text());
        for (int step = random.Next(20); step >= 0; step--)
        {
            int index = random.Next(keys.Length);
            document.Move(keys[index], $"z{step}");
            keys[index] = $"z{step}";
        }

        Assert.Equal(Text(), document.ToText());
    });
}
