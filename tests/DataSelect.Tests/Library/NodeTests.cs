namespace DataSelect.Tests;

public sealed class NodeTests
{
    /// <summary>Wide containers share their storage between versions, which no version may notice.</summary>
    [Fact]
    public void EveryVersionOfAContainerKeepsItsOwnEntries() => Data.ForSeeds(10, random =>
    {
        List<(MapNode Map, ListNode List, OrderedDictionary<string, int> Expected)> versions = [(MapNode.Empty, ListNode.Empty, [])];
        for (int value = 0; value < 400; value++)
        {
            (MapNode map, ListNode list, OrderedDictionary<string, int> expected) = versions[random.OneIn(20) ? Math.Max(0, versions.Count - 4) : ^1];
            string key = $"k{random.Next(300)}";
            int index = expected.IndexOf(key);
            versions.Add((map.With(key, value), index < 0 ? list.Add(value) : list.With(index, value), new(expected) { [key] = value }));
        }

        Assert.All(versions, version =>
        {
            Assert.Equal(version.Expected.ContainsKey("k7"), version.Map.ContainsKey("k7"));
            Assert.Equal(version.Expected, version.Map.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.GetValue<int>())));
            Assert.Equal(version.Expected.Values, version.List.Select(item => item.GetValue<int>()));
        });
    });

    [Fact]
    public void EveryVersionOfAMapKeepsItsOwnKeysThroughRemovals() => Data.ForSeeds(10, random =>
    {
        OrderedDictionary<string, int> first = new(Enumerable.Range(0, 100).Select(i => KeyValuePair.Create($"k{i}", i)));
        List<(MapNode Map, OrderedDictionary<string, int> Expected)> versions = [(MapNode.Create(first.Select(entry => KeyValuePair.Create(entry.Key, (Node)entry.Value))), first)];
        for (int value = 0; value < 400; value++)
        {
            (MapNode map, OrderedDictionary<string, int> before) = versions[random.OneIn(20) ? random.Next(versions.Count) : ^1];
            OrderedDictionary<string, int> expected = new(before);
            string key = $"k{random.Next(150)}";
            if (random.OneIn(2))
            {
                expected.Remove(key);
                versions.Add((map.Without(key), expected));
            }
            else
            {
                expected[key] = value;
                versions.Add((map.With(key, value), expected));
            }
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
            (string step, expected) = random.Next(5) switch
            {
                0 => (".[1:]", expected[1..]),
                1 => (".[:-2]", expected[..^2]),
                2 => ($"[{value}] + .", [value, .. expected]),
                3 => ($".[{at}:{at + 2}] = [{value}]", [.. expected[..at], value, .. expected[(at + 2)..]]),
                _ => ($"del(.[{at}], .[-1])", [.. expected[..at], .. expected[(at + 1)..^1]]),
            };
            steps.Add($"({step})");
        }

        ListNode result = (ListNode)JqExpression.Parse(string.Join(" | ", steps)).Evaluate(Node.Null)[0];
        Assert.Equal(expected, result.Select(item => item.GetValue<int>()));
    });
}
