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
}
