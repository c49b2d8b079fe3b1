using System.Collections;

namespace DataSelect.Tests;

public sealed class NodeTests
{
    /// <summary>Wide containers share their storage between versions, which no version may notice.</summary>
    [Fact]
    public void EveryVersionOfAContainerKeepsItsOwnEntries() => Data.ForSeeds(10, random =>
    {
        List<MapAndList> versions = [new(MapNode.Empty, ListNode.Empty, Expected: [])];
        for (int value = 0; value < 400; value++)
        {
            MapAndList parent = versions[^1];
            if (random.OneIn(20))
            {
                parent = versions[Math.Max(0, versions.Count - 4)];
            }

            versions.Add(parent.With($"k{random.Next(300)}", value));
        }

        Assert.All(versions, version =>
        {
            Assert.Equal(version.Expected.ContainsKey("k7"), version.Map.ContainsKey("k7"));
            Assert.Equal(version.Expected, EntriesOf(version.Map));
            Assert.Equal(version.Expected.Values, ItemsOf(version.List));
        });
    });

    [Fact]
    public void EveryVersionOfAMapKeepsItsOwnKeysThroughRemovals() => Data.ForSeeds(10, random =>
    {
        List<MapVersion> versions = [MapVersion.WithKeys(100)];
        for (int value = 0; value < 400; value++)
        {
            MapVersion parent = versions[^1];
            if (random.OneIn(20))
            {
                parent = versions[random.Next(versions.Count)];
            }

            string key = $"k{random.Next(150)}";
            versions.Add(random.OneIn(2) ? parent.Without(key) : parent.With(key, value));
        }

        Assert.All(versions, version =>
        {
            Assert.All(version.Expected, entry => Assert.Equal(entry.Value, version.Map[entry.Key].GetValue<int>()));
            Assert.Equal(version.Expected.Keys, version.Map.Keys.ToArray());
        });
    });

    /// <summary>Equal items can be told apart only by where they came from, which their comments show.</summary>
    [Fact]
    public void ItemsKeepTheirTextThroughARunOfEdits() => Data.ForSeeds(10, random =>
    {
        List<string> lines = [.. Enumerable.Range(0, 100).Select(i => $"- x # {i}\n")];
        DataDocument document = Data.Parse("yaml", string.Concat(lines));
        ListNode list = (ListNode)document.Root;
        for (int edit = 0; edit < 60; edit++)
        {
            int index = random.Next(1, lines.Count + 1);
            if (index < lines.Count && random.OneIn(2))
            {
                list = list.RemoveAt(index);
                lines.RemoveAt(index);
            }
            else
            {
                list = list.Insert(index, "x");
                lines.Insert(index, "- x\n");
            }
        }

        document.Root = list;
        Assert.Equal(string.Concat(lines), document.ToText());
    });

    [Fact]
    public void SlicesAndJoinsOfALongListHoldTheRightItems() => Data.ForSeeds(20, random =>
    {
        List<int> expected = [.. Enumerable.Range(0, 200)];
        List<string> steps = ["[range(200)]"];
        for (int value = 1000; value < 1060; value++)
        {
            int at = random.Next(expected.Count - 2);
            Change change = random.Next(5) switch
            {
                0 => new(".[1:]", expected[1..]),
                1 => new(".[:-2]", expected[..^2]),
                2 => new($"[{value}] + .", [value, .. expected]),
                3 => new($".[{at}:{at + 2}] = [{value}]", [.. expected[..at], value, .. expected[(at + 2)..]]),
                _ => new($"del(.[{at}], .[-1])", [.. expected[..at], .. expected[(at + 1)..^1]]),
            };
            steps.Add($"({change.Expression})");
            expected = change.Result;
        }

        JqExpression program = JqExpression.Parse(string.Join(" | ", steps));
        ListNode result = (ListNode)program.Evaluate(Node.Null)[0];
        Assert.Equal(expected, ItemsOf(result));
    });

    [Fact]
    public void AMapIsAReadOnlyDictionary()
    {
        IReadOnlyDictionary<string, Node> map = (MapNode)Data.Json("""{"b": 1, "a": 2}""");

        Assert.Equal([1, 2], map.Values.Select(value => value.GetValue<int>()));
        Assert.Equal(["b", "a"], UntypedKeysOf(map));
    }

    [Fact]
    public void AMissingKeyIsNamedWithTheNearest()
    {
        MapNode map = MapNode.Empty.With("port", 80);

        NotFoundException error = Assert.Throws<NotFoundException>(() => map["pord"]);
        Assert.Equal("no key \"pord\"; did you mean \"port\"?", error.Reason);
    }

    [Theory]
    [InlineData("null", true)]
    [InlineData("~", false)]
    public void OnlyTheWordNullSpellsNull(string text, bool isNull) =>
        Assert.Equal(isNull, ScalarNode.TryParse(NodeKind.Null, text, out _));

    private static IEnumerable<string> UntypedKeysOf(IEnumerable entries)
    {
        foreach (KeyValuePair<string, Node> entry in entries)
        {
            yield return entry.Key;
        }
    }

    private static IEnumerable<int> ItemsOf(ListNode list) => list.Select(item => item.GetValue<int>());

    private static IEnumerable<KeyValuePair<string, int>> EntriesOf(MapNode map) =>
        map.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.GetValue<int>()));

    private sealed record Change(string Expression, List<int> Result);

    /// <summary>A map and a list of its values, beside a plain dictionary of what they must hold.</summary>
    private sealed record MapAndList(MapNode Map, ListNode List, OrderedDictionary<string, int> Expected)
    {
        public MapAndList With(string key, int value)
        {
            int index = Expected.IndexOf(key);
            ListNode list = index < 0 ? List.Add(value) : List.With(index, value);
            OrderedDictionary<string, int> expected = new(Expected) { [key] = value };
            return new MapAndList(Map.With(key, value), list, expected);
        }
    }

    /// <summary>A map, beside a plain dictionary of what it must hold.</summary>
    private sealed record MapVersion(MapNode Map, OrderedDictionary<string, int> Expected)
    {
        public static MapVersion WithKeys(int count)
        {
            OrderedDictionary<string, int> expected = [];
            for (int i = 0; i < count; i++)
            {
                expected.Add($"k{i}", i);
            }

            MapNode map = MapNode.Create(expected.Select(entry => KeyValuePair.Create(entry.Key, (Node)entry.Value)));
            return new MapVersion(map, expected);
        }

        public MapVersion With(string key, int value)
        {
            OrderedDictionary<string, int> expected = new(Expected) { [key] = value };
            return new MapVersion(Map.With(key, value), expected);
        }

        public MapVersion Without(string key)
        {
            OrderedDictionary<string, int> expected = new(Expected);
            expected.Remove(key);
            return new MapVersion(Map.Without(key), expected);
        }
    }
}
