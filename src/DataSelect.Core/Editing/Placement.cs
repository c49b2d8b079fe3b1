namespace DataSelect.Editing;

/// <summary>Where an entry goes among its siblings.</summary>
/// <param name="Sibling">The path, before the edit, of the entry that it goes beside. That one may be removed.</param>
/// <param name="IsAfter">Whether it goes after that entry, and not before it.</param>
internal readonly record struct Placement(NodePath Sibling, bool IsAfter)
{
    /// <summary>The keys or indexes of a container in their order, once some have gone beside others.</summary>
    /// <param name="entries">All of them, the removed ones included, in the order that they would have otherwise.</param>
    /// <param name="placed">Those that go beside another.</param>
    /// <param name="nameOf">The key or index with which a path ends.</param>
    public static IEnumerable<T> Arrange<T>(
        IEnumerable<T> entries, OrderedDictionary<T, Placement> placed, Func<NodePath, T> nameOf)
        where T : notnull
    {
        ILookup<T, T> before = placed.Keys.Where(entry => !placed[entry].IsAfter).ToLookup(SiblingOf);
        ILookup<T, T> after = placed.Keys.Where(entry => placed[entry].IsAfter).ToLookup(SiblingOf);
        List<T> arranged = [];
        foreach (T entry in entries)
        {
            arranged.AddRange(before[entry]);
            if (!placed.ContainsKey(entry))
            {
                arranged.Add(entry);
            }

            arranged.AddRange(after[entry]);
        }

        return arranged;

        T SiblingOf(T entry) => nameOf(placed[entry].Sibling);
    }
}
